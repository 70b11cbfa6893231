// Variant 0 is the generator, and 1 the buffer. The upper lanes of the output are the partners; a
// word's lowest bit is also that of its negative.
logic [InLanes-1:0] re, im;
logic [2*InLanes-1:0] partner_re, partner_im;
logic valid;

assign ready = enable_i;

if (Variant == 0) begin : paired
  fftsim_conjugate_generator #(.Lanes(InLanes), .Width(1), .GroupBits($clog2(InBeats))) block (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .group_i(ordered),
    .re_i, .im_i, .valid_o(valid), .re_o(re), .im_o(im),
    .conjugate_re_o(partner_re), .conjugate_im_o(partner_im)
  );
end else begin : buffered
  fftsim_conjugate_buffer #(.Lanes(InLanes), .Width(1), .GroupBits($clog2(InBeats))) block (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .group_i(in_step_q),
    .re_i, .im_i, .valid_o(valid), .re_o(re), .im_o(im),
    .conjugate_re_o(partner_re), .conjugate_im_o(partner_im)
  );
end

// As in the core, a register follows: a partner may be a word that is only just entering.
always_ff @(posedge clk_i) begin
  if (!rst_ni || enable_i) valid_o <= rst_ni && valid;
  for (int i = 0; i < InLanes; i++) begin
    if (enable_i) {re_o[i], im_o[i]} <= {re[i], im[i]};
    if (enable_i) {re_o[InLanes+i], im_o[InLanes+i]} <= {partner_re[2*i], partner_im[2*i]};
  end
end
