// A radix-2 stage with a delay of D = 2^DelayBits beats. It stores the first D of each 2 D. During
// the next D it sends the sums and stores the differences. Then it sends those, whether more beats
// come or not. If it Turns, it multiplies the later half of them by -j. Latency: D + 1 clocks.
//
// With Runtime, a frame of at most D beats passes unchanged, in 1 clock.
module fftsim_delay_stage #(
  parameter Lanes     = 1,
  parameter InWidth   = 16,
  parameter DelayBits = 9,
  parameter Turns     = 0,
  parameter TagBits   = 1,
  parameter Runtime   = 0,
  parameter RamDelay  = 8,
  localparam Width = InWidth + 1
) (
  input  logic                     clk_i,
  input  logic                     rst_ni,
  input  logic                     enable_i,
  input  logic [4:0]               group_bits_i,  // log2 of the beats in a frame
  input  logic                     valid_i,
  input  logic                     overflow_i,
  input  logic [TagBits-1:0]       tag_i,
  input  logic [Lanes*InWidth-1:0] re_i,
  input  logic [Lanes*InWidth-1:0] im_i,
  output logic                     valid_o,
  output logic                     overflow_o,
  output logic [TagBits-1:0]       tag_o,
  output logic [Lanes*Width-1:0]   re_o,
  output logic [Lanes*Width-1:0]   im_o
);

  localparam Delay = 2 ** DelayBits;
  localparam AddressBits = fftsim_pkg::max(1, DelayBits);

  // The top bit of each count tells the halves of a block apart.
  logic [DelayBits:0] write_count_q, read_count_q, read_count_d;
  logic [TagBits-1:0] tag_q;
  logic valid_q, overflow_q;
  logic seen_q;  // an overflow came with a stored beat, and leaves with the next sum
  logic passes, stores, late, drains, turns, follows_input;

  assign passes        = Runtime != 0 && group_bits_i <= 5'(DelayBits);
  assign stores        = valid_i && !passes;
  assign late          = write_count_q[DelayBits];
  assign drains        = read_count_q[DelayBits];
  assign turns         = Turns != 0 && read_count_q[AddressBits-1];
  assign follows_input = valid_i && (late || passes);
  assign read_count_d  = read_count_q + (DelayBits + 1)'(stores && late || drains);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {write_count_q, read_count_q, valid_q, overflow_q, seen_q} <= '0;
    end else if (enable_i) begin
      if (stores) write_count_q <= write_count_q + 1'b1;
      if (stores) seen_q <= !late && (seen_q || overflow_i);
      read_count_q <= read_count_d;
      valid_q      <= follows_input || drains;
      overflow_q   <= follows_input && (seen_q || overflow_i);
    end
  end

  always_ff @(posedge clk_i) begin
    if (enable_i && follows_input) tag_q <= tag_i;
  end

  // The next word is read ahead: on each step, and once more when the first half is complete.
  logic [Lanes*Width-1:0] head_re, head_im, stored_re, stored_im;

  fftsim_delay_line #(.Lanes(Lanes), .Width(Width), .Delay(Delay), .RamDelay(RamDelay)) delay_line (
    .clk_i, .write_i(enable_i && stores), .write_address_i(write_count_q[AddressBits-1:0]),
    .re_i(stored_re), .im_i(stored_im),
    .read_i(enable_i && (drains || stores && (late || &write_count_q[AddressBits-1:0]))),
    .read_address_i(read_count_d[AddressBits-1:0]), .re_o(head_re), .im_o(head_im)
  );

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic signed [Width-1:0] a_re, a_im, x_re, x_im;

    assign a_re = head_re[i*Width+:Width];
    assign a_im = head_im[i*Width+:Width];
    assign x_re = Width'($signed(re_i[i*InWidth+:InWidth]));
    assign x_im = Width'($signed(im_i[i*InWidth+:InWidth]));

    assign stored_re[i*Width+:Width] = late ? a_re - x_re : x_re;
    assign stored_im[i*Width+:Width] = late ? a_im - x_im : x_im;

    always_ff @(posedge clk_i) begin
      if (enable_i && (follows_input || drains)) begin
        re_q[i] <= passes ? x_re : late ? a_re + x_re : turns ? a_im : a_re;
        im_q[i] <= passes ? x_im : late ? a_im + x_im : turns ? -a_re : a_im;
      end
    end

    assign re_o[i*Width+:Width] = re_q[i];
    assign im_o[i*Width+:Width] = im_q[i];
  end

  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign tag_o      = tag_q;

`ifndef SYNTHESIS
  always @(posedge clk_i) begin
    if (rst_ni) assert (!(late && drains)) else $fatal(1, "%m: a sum meets a difference");
  end
`endif

endmodule
