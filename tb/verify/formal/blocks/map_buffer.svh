// Variant 0 has samples, and 1 bins.
fftsim_map_buffer #(.Sizes(InBeats), .Width(1), .HasBins(Variant)) block (
  .clk_i, .rst_ni, .enable_o(ready), .valid_i, .overflow_i, .tag_i(1'b0), .re_i, .im_i,
  .enable_i, .valid_o, .re_o, .im_o
);
