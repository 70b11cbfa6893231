// Its reads are in the given order.
logic [$clog2(InBeats)-1:0] read_step_q;
logic [7:0] position;
logic reading;

assign ready = enable_i;

always_ff @(posedge clk_i) read_step_q <= rst_ni ? read_step_q + (enable_i && reading) : 0;

byte_table #(Order, InBeats) positions (read_step_q, position);

fftsim_frame_reorder #(
  .Lanes(InLanes), .Width(1), .SpanBits($clog2(InBeats)), .ExchangeBits($clog2(InLanes))
) block (
  .clk_i, .rst_ni, .enable_i, .position_i(position), .valid_i, .overflow_i,
  .re_i, .im_i, .reading_o(reading), .valid_o, .re_o, .im_o
);
