fftsim_output_buffer #(
  .Lanes(InLanes), .Width(1), .GroupBits($clog2(InBeats)), .PrefixBeats(OutBeats - InBeats)
) block (
  .clk_i, .rst_ni, .group_bits_i(5'($clog2(InBeats))), .enable_o(ready), .valid_i, .overflow_i,
  .tag_i(1'b0), .re_i, .im_i, .enable_i, .valid_o, .re_o, .im_o
);
