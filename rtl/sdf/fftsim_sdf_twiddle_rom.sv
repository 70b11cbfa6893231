// The twiddles for the rotator of a pair. It works ahead, so those of a beat are there as it comes.
// After a reset or `resized_i` that takes two clocks, and no beat can come sooner.
//
// Place k1 M/2 + k2 M/4 + m of a block of M = 4 * 2^DelayBits beats has W_M^((k1 + 2 k2) m), for
// all lanes. In the last pair, which would have none, lane i of bin t has W_N^(i t).
module fftsim_sdf_twiddle_rom #(
  parameter Lanes       = 1,
  parameter GroupBits   = 10,
  parameter DelayBits   = 8,  // of the pair's second stage
  parameter TwiddleBits = 16,
  localparam Twiddles = DelayBits == 0 ? Lanes : 1
) (
  input  logic                            clk_i,
  input  logic                            rst_ni,
  input  logic                            enable_i,
  input  logic                            valid_i,
  input  logic [4:0]                      group_bits_i,
  input  logic                            resized_i,
  output logic [Twiddles*TwiddleBits-1:0] re_o,
  output logic [Twiddles*TwiddleBits-1:0] im_o
);

  localparam CountBits = DelayBits == 0 ? GroupBits : fftsim_pkg::min(DelayBits + 2, GroupBits);

  logic [CountBits-1:0] count_q;  // of the beat whose angle comes next
  logic [1:0] filling_q;
  logic restart, step;

  assign restart = !rst_ni || resized_i;
  assign step    = enable_i && valid_i || filling_q != '0;

  always_ff @(posedge clk_i) begin
    if (restart) begin
      count_q   <= CountBits'(1);
      filling_q <= 2'b11;
    end else if (step) begin
      count_q   <= count_q + 1'b1 & ~({CountBits{1'b1}} << group_bits_i);
      filling_q <= filling_q >> 1;
    end
  end

  if (DelayBits > 0) begin : shared
    // A pair of one stage has only even angles, and so a shorter table.
    localparam AngleBits = fftsim_pkg::max(4, CountBits);

    logic [DelayBits+1:0] count, m, angle;

    assign count = (DelayBits + 2)'(count_q);
    assign m     = {2'b00, count[DelayBits-1:0]};
    assign angle = (count[DelayBits+1] ? m : '0) + (count[DelayBits] ? m << 1 : '0);

    fftsim_octant_rom #(.AngleBits(AngleBits), .TwiddleBits(TwiddleBits)) rom (
      .clk_i, .restart_i(restart), .step_i(step),
      .angle_i(AngleBits'(angle >> DelayBits + 2 - AngleBits)), .re_o, .im_o
    );
  end else begin : by_lane
    localparam SizeBits = GroupBits + $clog2(Lanes);

    // Reversed in all the bits of the count, the bin of a smaller frame is in steps of the largest.
    logic [GroupBits-1:0] bin;

    for (genvar b = 0; b < GroupBits; b++) begin : reversed
      assign bin[b] = count_q[GroupBits-1-b];
    end

    assign re_o[0+:TwiddleBits] = {2'b01, (TwiddleBits - 2)'(0)};
    assign im_o[0+:TwiddleBits] = '0;

    for (genvar i = 1; i < Lanes; i++) begin : lane
      // Likewise an even lane.
      localparam AngleBits = fftsim_pkg::max(4, SizeBits - $clog2(i & -i));

      logic [SizeBits:0] half_steps;

      assign half_steps = (SizeBits + 1)'(2 * i) * (SizeBits + 1)'(bin);

      fftsim_octant_rom #(.AngleBits(AngleBits), .TwiddleBits(TwiddleBits)) rom (
        .clk_i, .restart_i(restart), .step_i(step),
        .angle_i(AngleBits'(half_steps >> SizeBits + 1 - AngleBits)),
        .re_o(re_o[i*TwiddleBits+:TwiddleBits]), .im_o(im_o[i*TwiddleBits+:TwiddleBits])
      );
    end
  end

endmodule
