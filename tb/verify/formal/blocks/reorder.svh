// Variant: the bits that change places.
assign ready = enable_i;

fftsim_reorder #(
  .Lanes(InLanes), .Width(1), .SpanBits($clog2(InBeats)), .ExchangeBits(Variant)
) block (
  .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .re_i, .im_i, .valid_o, .re_o, .im_o
);
