// Forms C1 / 2 = (V + W) H / 2 and C2 / 2 = (V - W) H / 2 for the bins of a group.
// Latency: 3 clocks.
module fftsim_coefficient_generator #(
  parameter Lanes       = 8,
  parameter GroupBits   = 3,
  parameter TwiddleBits = 16,  // of V, W and H
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1,
  localparam Width = TwiddleBits + fftsim_filter_pkg::CoefficientGuardBits  // 1.0 is 2^(Width - 2)
) (
  input  logic                               clk_i,
  input  logic                               rst_ni,
  input  logic                               enable_i,
  input  logic                               frame_start_i,
  input  logic                               cfg_valid_i,
  output logic                               cfg_ready_o,
  input  logic [$clog2(Lanes)+GroupBits+1:0] cfg_addr_i,
  input  logic [2*TwiddleBits-1:0]           cfg_data_i,
  input  logic                               cfg_commit_i,
  input  logic                               reading_i,
  input  logic [GroupBits-1:0]               group_i,
  output logic                               c1_overflow_o,
  output logic [Lanes*Width-1:0]             c1_re_o,
  output logic [Lanes*Width-1:0]             c1_im_o,
  output logic                               c2_overflow_o,
  output logic [Lanes*Width-1:0]             c2_re_o,
  output logic [Lanes*Width-1:0]             c2_im_o
);

  logic [Lanes*(TwiddleBits+1)-1:0] sum_re, sum_im, difference_re, difference_im;
  logic [Lanes*TwiddleBits-1:0] h_re, h_im;
  logic [1:0] unused_valid;
  logic valid;

  fftsim_response_tables #(.Lanes(Lanes), .GroupBits(GroupBits), .Bits(TwiddleBits)) tables (
    .clk_i, .rst_ni, .enable_i, .frame_start_i,
    .cfg_valid_i, .cfg_ready_o, .cfg_addr_i, .cfg_data_i, .cfg_commit_i, .reading_i, .group_i,
    .valid_o(valid), .sum_re_o(sum_re), .sum_im_o(sum_im),
    .difference_re_o(difference_re), .difference_im_o(difference_im), .h_re_o(h_re), .h_im_o(h_im)
  );

  fftsim_complex_multiplier #(
    .Lanes(Lanes), .InWidth(TwiddleBits + 1), .CoefficientBits(TwiddleBits),
    .Shift(2 * (TwiddleBits - 2) + 1 - (Width - 2)), .OutWidth(Width),
    .Rounding(Rounding), .Saturate(Saturate)
  ) c1 (
    .clk_i, .rst_ni, .enable_i, .valid_i(valid), .overflow_i(1'b0),
    .re_i(sum_re), .im_i(sum_im), .c_i(h_re), .s_i(h_im),
    .valid_o(unused_valid[0]), .overflow_o(c1_overflow_o), .re_o(c1_re_o), .im_o(c1_im_o)
  ), c2 (
    .clk_i, .rst_ni, .enable_i, .valid_i(valid), .overflow_i(1'b0),
    .re_i(difference_re), .im_i(difference_im), .c_i(h_re), .s_i(h_im),
    .valid_o(unused_valid[1]), .overflow_o(c2_overflow_o), .re_o(c2_re_o), .im_o(c2_im_o)
  );

endmodule
