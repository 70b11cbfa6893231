// For the root 2. Variant: the pages of the upper words.
assign ready = enable_i;

fftsim_input_permuter #(
  .Size(InBeats), .Root(2), .Split(OutBeats < InBeats - 1), .Width(1), .UpperPages(Variant)
) block (
  .clk_i, .rst_ni, .enable_i, .valid_i, .re_i, .im_i, .valid_o, .re_o, .im_o
);
