// Undoes one stage of the parallel FFT by running it backwards: a butterfly, conjugate twiddles
// (but not in stage 1), then the reorder. The last stage comes first. It takes the groups in the
// order in which the FFT gave them, and its reorder puts each in its place as it writes.
module fftsim_inverse_stage #(
  parameter Stage       = 2,
  parameter Lanes       = 8,
  parameter GroupBits   = 3,
  parameter InWidth     = 23,
  parameter OutWidth    = 22,
  parameter Shift       = 1,
  parameter TwiddleBits = 16,
  parameter Mirrored    = 0,  // of the last stage
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  // Only the last stage has groups, and stage 1 has no twiddles to time.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic                      reading_i,  // last stage: read the ROM; else a beat comes next
  input  logic [GroupBits-1:0]      rom_group_i,
  input  logic [GroupBits-1:0]      write_group_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      reading_o,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam Last = Stage == fftsim_parallel_pkg::stages(GroupBits, LaneBits);
  localparam integer SpanBits = Last ? GroupBits : GroupBits - (Stage - 1) * LaneBits;
  localparam integer ExchangeBits = fftsim_pkg::min(LaneBits, SpanBits);
  localparam integer RadixBits = Last ? LaneBits : ExchangeBits;

  logic [Lanes*OutWidth-1:0] split_re, split_im, twiddled_re, twiddled_im;
  logic split_valid, split_overflow, twiddled_valid, twiddled_overflow;

  fftsim_butterfly #(
    .Lanes(Lanes), .RadixBits(RadixBits), .InWidth(InWidth), .OutWidth(OutWidth), .Shift(Shift),
    .TwiddleBits(TwiddleBits), .Inverse(1), .Rounding(Rounding), .Saturate(Saturate)
  ) butterfly (
    .clk_i, .rst_ni, .enable_i, .rotate_i(1'b0), .valid_i, .overflow_i, .re_i, .im_i,
    .valid_o(split_valid), .overflow_o(split_overflow), .re_o(split_re), .im_o(split_im)
  );

  if (Stage == 1) begin : direct
    assign {twiddled_valid, twiddled_overflow} = {split_valid, split_overflow};
    assign {twiddled_re, twiddled_im} = {split_re, split_im};
  end else begin : twiddled
    localparam integer RowBits = Last ? GroupBits : (Stage - 2) * LaneBits + RadixBits;
    localparam integer SignMagnitude = Last ? Mirrored : 0;

    logic [Lanes*TwiddleBits-1:0] twiddle_re, twiddle_im;
    logic [RowBits-1:0] row;
    logic reading;

    if (Last) begin : by_group
      assign {reading, row} = {reading_i, rom_group_i};
    end else begin : by_step
      // A row lasts for several steps.
      /* verilator lint_off UNUSEDSIGNAL */
      logic [GroupBits-LaneBits-1:0] step;
      /* verilator lint_on UNUSEDSIGNAL */

      fftsim_twiddle_counter #(
        .Depth(fftsim_parallel_pkg::butterfly_latency(RadixBits)), .CountBits(GroupBits - LaneBits)
      ) twiddle_counter (.clk_i, .rst_ni, .enable_i, .reading_i, .reading_o(reading), .step_o(step));

      for (genvar i = 0; i < RowBits; i++) begin : row_bit
        localparam Place = fftsim_parallel_pkg::step_bit(i, RowBits, LaneBits);
        assign row[i] = step[SpanBits-RadixBits+Place];
      end
    end

    fftsim_twiddle_rom #(
      .Lanes(Lanes), .Radix(2 ** RadixBits), .RowBits(RowBits), .TwiddleBits(TwiddleBits),
      .Inverse(1), .Mirrored(SignMagnitude)
    ) twiddle_rom (
      .clk_i, .read_i(enable_i && reading), .row_i(row), .re_o(twiddle_re), .im_o(twiddle_im)
    );

    fftsim_twiddle_multiplier #(
      .Lanes(Lanes), .Radix(2 ** RadixBits), .Width(OutWidth), .TwiddleBits(TwiddleBits),
      .SignMagnitude(SignMagnitude), .Rounding(Rounding), .Saturate(Saturate)
    ) twiddle_multiplier (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(split_valid), .overflow_i(split_overflow), .re_i(split_re), .im_i(split_im),
      .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im),
      .valid_o(twiddled_valid), .overflow_o(twiddled_overflow),
      .re_o(twiddled_re), .im_o(twiddled_im)
    );
  end

  if (Last) begin : permuting
    logic [GroupBits-1:0] position;

    for (genvar i = 0; i < GroupBits; i++) begin : position_bit
      localparam Target = fftsim_parallel_pkg::position_bit(i, GroupBits, LaneBits);
      assign position[Target] = write_group_i[i];
    end

    fftsim_frame_reorder #(
      .Lanes(Lanes), .Width(OutWidth), .SpanBits(SpanBits), .ExchangeBits(ExchangeBits),
      .PermuteWrites(1)
    ) reorder (
      .clk_i, .rst_ni, .enable_i, .position_i(position),
      .valid_i(twiddled_valid), .overflow_i(twiddled_overflow),
      .re_i(twiddled_re), .im_i(twiddled_im),
      .reading_o, .valid_o, .overflow_o, .re_o, .im_o
    );
  end else begin : fixed
    logic [SpanBits:0] unused_step;

    fftsim_reorder #(
      .Lanes(Lanes), .Width(OutWidth), .SpanBits(SpanBits), .ExchangeBits(ExchangeBits)
    ) reorder (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(twiddled_valid), .overflow_i(twiddled_overflow),
      .re_i(twiddled_re), .im_i(twiddled_im),
      .reading_o, .read_step_o(unused_step), .valid_o, .overflow_o, .re_o, .im_o
    );
  end

endmodule
