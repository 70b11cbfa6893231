// The groups come in the given order.
assign ready = enable_i;

fftsim_sequencer #(.Lanes(InLanes), .Width(1), .GroupBits($clog2(InBeats))) block (
  .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .group_i(ordered), .re_i, .im_i,
  .valid_o, .re_o, .im_o
);
