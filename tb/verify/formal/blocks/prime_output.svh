// A beat has a bin of the given order and, but for bin 0, its mirror. Variant 0 is the permuter, and
// 1 the queue.
assign ready = enable_i;

if (Variant == 0) begin : ordered
  fftsim_output_permuter #(.Size(OutBeats), .Width(1)) block (
    .clk_i, .rst_ni, .enable_i, .valid_i, .last_i(valid_i && ordered == 0), .overflow_i,
    .wanted_i({ordered != 0, 1'b1}), .index_i(ordered), .re_i, .im_i, .valid_o, .re_o, .im_o
  );
end else begin : unordered
  fftsim_output_queue #(.Size(OutBeats), .Width(1)) block (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .wanted_i({ordered != 0, 1'b1}), .index_i(ordered), .re_i, .im_i, .valid_o, .re_o, .im_o
  );
end
