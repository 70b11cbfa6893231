// The stage that sets the output order. For each group t of that order it reads Y_i(t) into
// lane i, multiplies by W_N^(i t), and a butterfly leaves X(t + G k) in lane k, for G groups.
// Mirrored, a group above G / 2 takes W_N^(i (t - G)), which moves its bins up by one lane.
module fftsim_last_stage #(
  parameter Lanes       = 8,
  parameter GroupBits   = 3,
  parameter InWidth     = 19,
  parameter OutWidth    = 16,
  parameter Shift       = 5,
  parameter TwiddleBits = 16,
  parameter Inverse     = 0,
  parameter Mirrored    = 0,
  parameter Order       = 0,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      frame_start_i,
  input  logic                      cfg_valid_i,
  output logic                      cfg_ready_o,
  input  logic [GroupBits-1:0]      cfg_addr_i,
  input  logic [GroupBits-1:0]      cfg_data_i,
  input  logic                      cfg_commit_i,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      reading_o,     // the next enabled edge reads ...
  output logic [GroupBits-1:0]      read_group_o,  // ... this group
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [GroupBits-1:0]      group_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam ExchangeBits = fftsim_pkg::min(LaneBits, GroupBits);

  logic [Lanes*InWidth-1:0] read_re, read_im, twiddled_re, twiddled_im;
  logic [Lanes*TwiddleBits-1:0] twiddle_re, twiddle_im;
  logic [GroupBits-1:0] group, position;
  logic read_valid, read_overflow, twiddled_valid, twiddled_overflow;
  logic reading, mirrored;

  fftsim_address_generator #(.GroupBits(GroupBits), .Order(Order)) address_generator (
    .clk_i, .rst_ni,
    .advance_i(enable_i && reading),
    .frame_start_i, .cfg_valid_i, .cfg_ready_o, .cfg_addr_i, .cfg_data_i, .cfg_commit_i,
    .group_o  (group)
  );

  assign {reading_o, read_group_o} = {reading, group};

  for (genvar i = 0; i < GroupBits; i++) begin : position_bit
    localparam Target = fftsim_parallel_pkg::position_bit(i, GroupBits, LaneBits);
    assign position[Target] = group[i];
  end

  fftsim_frame_reorder #(
    .Lanes(Lanes), .Width(InWidth), .SpanBits(GroupBits), .ExchangeBits(ExchangeBits)
  ) reorder (
    .clk_i, .rst_ni, .enable_i,
    .position_i(position),
    .valid_i, .overflow_i, .re_i, .im_i,
    .reading_o(reading),
    .valid_o(read_valid), .overflow_o(read_overflow), .re_o(read_re), .im_o(read_im)
  );

  fftsim_twiddle_rom #(
    .Lanes(Lanes), .RowBits(GroupBits), .TwiddleBits(TwiddleBits), .Inverse(Inverse),
    .Mirrored(Mirrored)
  ) twiddle_rom (
    .clk_i, .read_i(enable_i && reading), .row_i(group), .re_o(twiddle_re), .im_o(twiddle_im)
  );

  fftsim_twiddle_multiplier #(
    .Lanes(Lanes), .Width(InWidth), .TwiddleBits(TwiddleBits), .SignMagnitude(Mirrored),
    .Rounding(Rounding), .Saturate(Saturate)
  ) twiddle_multiplier (
    .clk_i, .rst_ni, .enable_i,
    .valid_i(read_valid), .overflow_i(read_overflow), .re_i(read_re), .im_i(read_im),
    .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im),
    .valid_o(twiddled_valid), .overflow_o(twiddled_overflow), .re_o(twiddled_re), .im_o(twiddled_im)
  );

  fftsim_butterfly #(
    .Lanes(Lanes), .RadixBits(LaneBits), .InWidth(InWidth), .OutWidth(OutWidth), .Shift(Shift),
    .TwiddleBits(TwiddleBits), .Inverse(Inverse), .Rounding(Rounding), .Saturate(Saturate)
  ) butterfly (
    .clk_i, .rst_ni, .enable_i,
    .rotate_i(Mirrored != 0 && mirrored),
    .valid_i(twiddled_valid), .overflow_i(twiddled_overflow),
    .re_i(twiddled_re), .im_i(twiddled_im),
    .valid_o, .overflow_o, .re_o, .im_o
  );

  // One clock for the read, two for the multiplier, then the butterfly.
  fftsim_group_delay #(
    .GroupBits(GroupBits), .Depth(3 + fftsim_parallel_pkg::butterfly_latency(LaneBits))
  ) group_delay (
    .clk_i, .enable_i, .group_i(group), .mirrored_o(mirrored), .group_o
  );

endmodule
