// One of the stages that transform each input lane's own sequence: a reorder brings the next
// digit of the sample index into the lanes, twiddles follow (after stage 1), then a butterfly.
module fftsim_inner_stage #(
  parameter Stage       = 1,
  parameter Lanes       = 8,
  parameter GroupBits   = 3,
  parameter InWidth     = 16,
  parameter OutWidth    = 19,
  parameter Shift       = 1,
  parameter TwiddleBits = 16,
  parameter Inverse     = 0,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam SpanBits = GroupBits - (Stage - 1) * LaneBits;
  localparam RadixBits = fftsim_pkg::min(LaneBits, SpanBits);
  localparam CountBits = fftsim_pkg::max(SpanBits + 1, GroupBits - LaneBits);

  logic [Lanes*InWidth-1:0] read_re, read_im, twiddled_re, twiddled_im;
  logic read_valid, read_overflow, twiddled_valid, twiddled_overflow;
  // Twiddles depend on some bits of the step only, and stage 1 has none.
  /* verilator lint_off UNUSEDSIGNAL */
  logic [CountBits-1:0] read_step;
  logic reading;
  /* verilator lint_on UNUSEDSIGNAL */

  fftsim_reorder #(
    .Lanes(Lanes), .Width(InWidth), .SpanBits(SpanBits), .ExchangeBits(RadixBits),
    .CountBits(CountBits)
  ) reorder (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .re_i, .im_i,
    .reading_o(reading), .read_step_o(read_step),
    .valid_o(read_valid), .overflow_o(read_overflow), .re_o(read_re), .im_o(read_im)
  );

  if (Stage == 1) begin : direct
    assign {twiddled_valid, twiddled_overflow} = {read_valid, read_overflow};
    assign {twiddled_re, twiddled_im} = {read_re, read_im};
  end else begin : twiddled
    localparam RowBits = (Stage - 2) * LaneBits + RadixBits;

    logic [RowBits-1:0] row;
    logic [Lanes*TwiddleBits-1:0] twiddle_re, twiddle_im;

    for (genvar i = 0; i < RowBits; i++) begin : row_bit
      localparam Source = fftsim_parallel_pkg::step_bit(i, RowBits, LaneBits);
      assign row[i] = read_step[SpanBits-RadixBits+Source];
    end

    fftsim_twiddle_rom #(
      .Lanes(Lanes), .Radix(2 ** RadixBits), .RowBits(RowBits), .TwiddleBits(TwiddleBits),
      .Inverse(Inverse)
    ) twiddle_rom (
      .clk_i, .read_i(enable_i && reading), .row_i(row), .re_o(twiddle_re), .im_o(twiddle_im)
    );

    fftsim_twiddle_multiplier #(
      .Lanes(Lanes), .Radix(2 ** RadixBits), .Width(InWidth), .TwiddleBits(TwiddleBits),
      .Rounding(Rounding), .Saturate(Saturate)
    ) twiddle_multiplier (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(read_valid), .overflow_i(read_overflow), .re_i(read_re), .im_i(read_im),
      .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im),
      .valid_o(twiddled_valid), .overflow_o(twiddled_overflow),
      .re_o(twiddled_re), .im_o(twiddled_im)
    );
  end

  fftsim_butterfly #(
    .Lanes(Lanes), .RadixBits(RadixBits), .InWidth(InWidth), .OutWidth(OutWidth), .Shift(Shift),
    .TwiddleBits(TwiddleBits), .Inverse(Inverse), .Rounding(Rounding), .Saturate(Saturate)
  ) butterfly (
    .clk_i, .rst_ni, .enable_i,
    .rotate_i(1'b0),
    .valid_i(twiddled_valid), .overflow_i(twiddled_overflow),
    .re_i(twiddled_re), .im_i(twiddled_im),
    .valid_o, .overflow_o, .re_o, .im_o
  );

endmodule
