// The transpose of fftsim_reorder over a whole frame, with the beats of one side in any order:
// `position_i` places each beat that is written (PermuteWrites), or picks each that is read.
// The other side counts up. Latency: 2^SpanBits + 1 clocks.
//
// It stores two frames: with a free order, any word of a frame may be the last to leave.
module fftsim_frame_reorder #(
  parameter Lanes         = 8,
  parameter Width         = 19,
  parameter SpanBits      = 3,
  parameter ExchangeBits  = 3,
  parameter PermuteWrites = 0
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic [SpanBits-1:0]    position_i,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   reading_o,  // the next enabled edge reads
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  logic [SpanBits:0] write_step, read_step;

  fftsim_reorder_control #(.SpanBits(SpanBits), .Lag(2 ** SpanBits - 1)) control (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .write_step_o(write_step),
    .read_step_o (read_step),
    .reading_o, .valid_o, .overflow_o
  );

  fftsim_transpose_ram #(
    .Lanes(Lanes), .Width(Width), .SpanBits(SpanBits), .ExchangeBits(ExchangeBits),
    .AddressBits(SpanBits + 1)
  ) ram (
    .clk_i, .rst_ni,
    .write_i         (enable_i && valid_i),
    .write_diagonal_i(1'b0),
    .write_address_i (PermuteWrites != 0 ? {write_step[SpanBits], position_i} : write_step),
    .re_i, .im_i,
    .read_i          (enable_i && reading_o),
    .read_diagonal_i (1'b1),
    .read_address_i  (PermuteWrites != 0 ? read_step : {read_step[SpanBits], position_i}),
    .re_o, .im_o
  );

endmodule
