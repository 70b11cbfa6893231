// Gives X(k) and conj X(N - k) side by side. Latency: 1 clock. Storage: two groups.
//
// The partner of group t, lane i is group G - t, lane Lanes - 1 - i; in group 0 it is lane -i.
// In a paired order that group is the one now arriving, the one before, or the group itself.
// Precondition: the groups of a frame come on consecutive enabled edges.
module fftsim_conjugate_generator #(
  parameter Lanes     = 8,
  parameter Width     = 23,
  parameter GroupBits = 3,
  localparam ConjugateWidth = Width + 1  // holds the negative of any word
) (
  input  logic                            clk_i,
  input  logic                            rst_ni,
  input  logic                            enable_i,
  input  logic                            valid_i,
  input  logic                            overflow_i,
  input  logic [GroupBits-1:0]            group_i,
  input  logic [Lanes*Width-1:0]          re_i,
  input  logic [Lanes*Width-1:0]          im_i,
  output logic                            valid_o,
  output logic                            overflow_o,
  output logic [Lanes*Width-1:0]          re_o,
  output logic [Lanes*Width-1:0]          im_o,
  output logic [Lanes*ConjugateWidth-1:0] conjugate_re_o,
  output logic [Lanes*ConjugateWidth-1:0] conjugate_im_o
);

  // Where the partner of the group in `re_q` and `im_q` is.
  localparam [1:0] Arriving = 0, Previous = 1, Itself = 2, ItselfFromLane0 = 3;

  logic [1:0] partner_q;
  logic load, second;

  fftsim_beat_flags #(.Depth(1)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(1'b0),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  assign second = valid_o && partner_q == Arriving;

  always_ff @(posedge clk_i) begin
    if (load) begin
      if (group_i == '0) partner_q <= ItselfFromLane0;
      else if (group_i == GroupBits'(2 ** (GroupBits - 1))) partner_q <= Itself;
      else partner_q <= second ? Previous : Arriving;
    end
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];
  (* mem2reg *) logic [Width-1:0] previous_re_q[Lanes], previous_im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Opposite = Lanes - 1 - i;
    localparam Negative = (Lanes - i) % Lanes;

    logic signed [Width-1:0] re, im;

    always_ff @(posedge clk_i) begin
      if (load) {re_q[i], im_q[i]} <= {re_i[i*Width+:Width], im_i[i*Width+:Width]};
      if (load && second) {previous_re_q[i], previous_im_q[i]} <= {re_q[i], im_q[i]};
    end

    assign {re, im} =
        partner_q == Arriving ? {re_i[Opposite*Width+:Width], im_i[Opposite*Width+:Width]} :
        partner_q == Previous ? {previous_re_q[Opposite], previous_im_q[Opposite]} :
        partner_q == Itself   ? {re_q[Opposite], im_q[Opposite]} :
                                {re_q[Negative], im_q[Negative]};

    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
    assign conjugate_re_o[i*ConjugateWidth+:ConjugateWidth] = ConjugateWidth'(re);
    assign conjugate_im_o[i*ConjugateWidth+:ConjugateWidth] = -(ConjugateWidth'(im));
  end

`ifdef FFTSIM_ASSERTIONS
  logic [GroupBits-1:0] wanted_group;

  always_ff @(posedge clk_i) if (load) wanted_group <= -group_i;

  fftsim_assert #("the order is not paired") paired (
    .clk_i, .rst_ni, .holds_i(!(enable_i && second) || valid_i && group_i == wanted_group)
  );
`endif

endmodule
