// Walsh-Hadamard transforms of each 2^Levels neighbouring lanes. Their results take the shift of
// their pass, and are rounded once. Latency: 1 clock.
module fftsim_multidim_butterfly #(
  parameter Lanes                 = 4,
  parameter Levels                = 2,
  parameter Width                 = 21,
  parameter Passes                = 4,
  parameter [4*Passes-1:0] Shifts = {Passes{4'd2}},  // to the right; the first pass's is lowest
  parameter Rounding              = fftsim_pkg::RoundConvergent,
  parameter Saturate              = 1,
  localparam PassBits = fftsim_pkg::max(1, $clog2(Passes))
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic [PassBits-1:0]    pass_i,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  // The largest shift for sign = 1, and the least for sign = -1.
  function automatic integer extreme_shift(input integer sign);
    integer pass, shift;
    extreme_shift = 32'(Shifts[3:0]);
    for (pass = 1; pass < Passes; pass = pass + 1) begin
      shift = 32'(Shifts[4*pass+:4]);
      if (sign * shift > sign * extreme_shift) extreme_shift = shift;
    end
  endfunction

  // The rounding is built for the largest shift. A pass with less lifts its sums by the rest.
  localparam MostShift = extreme_shift(1);
  localparam MostLift = MostShift - extreme_shift(-1);
  localparam SumWidth = Width + Levels;
  localparam LiftedWidth = SumWidth + MostLift;

  logic [3:0] lift;
  logic [2*Lanes-1:0] overflows;
  logic load;

  assign lift = MostLift == 0 ? '0 : 4'(MostShift) - Shifts[4*pass_i+:4];

  fftsim_beat_flags #(.Depth(1)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(|overflows),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  // Level l has the sums and differences of the lanes that lie 2^(l - 1) apart.
  for (genvar l = 0; l <= Levels; l++) begin : level
    for (genvar i = 0; i < Lanes; i++) begin : node
      localparam Bits = Width + l;
      localparam Low = i & ~(2 ** l / 2);
      localparam High = i | 2 ** l / 2;

      logic signed [Bits-1:0] re, im;

      if (l == 0) begin : operand
        assign re = re_i[i*Width+:Width];
        assign im = im_i[i*Width+:Width];
      end else if (i == Low) begin : sum
        assign re = Bits'(level[l-1].node[Low].re) + Bits'(level[l-1].node[High].re);
        assign im = Bits'(level[l-1].node[Low].im) + Bits'(level[l-1].node[High].im);
      end else begin : difference
        assign re = Bits'(level[l-1].node[Low].re) - Bits'(level[l-1].node[High].re);
        assign im = Bits'(level[l-1].node[Low].im) - Bits'(level[l-1].node[High].im);
      end
    end
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic [LiftedWidth-1:0] re, im;
    logic [Width-1:0] re_d, im_d;

    assign re = LiftedWidth'(level[Levels].node[i].re) << lift;
    assign im = LiftedWidth'(level[Levels].node[i].im) << lift;

    fftsim_requantize #(
      .InWidth(LiftedWidth), .Shift(MostShift), .OutWidth(Width),
      .Rounding(Rounding), .Saturate(Saturate)
    ) round_re (.value_i(re), .value_o(re_d), .overflow_o(overflows[2*i])),
      round_im (.value_i(im), .value_o(im_d), .overflow_o(overflows[2*i+1]));

    always_ff @(posedge clk_i) begin
      if (load) begin
        re_q[i] <= re_d;
        im_q[i] <= im_d;
      end
    end

    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
  end

endmodule
