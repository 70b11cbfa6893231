// A fixed transpose within spans of 2^SpanBits beats: what enters in lane b at step (a, m)
// leaves in lane a at step (b, m), where a and b have ExchangeBits bits. It is its own inverse.
// Latency: 2^SpanBits - 2^(SpanBits - ExchangeBits) + 2 clocks.
//
// It stores one span. Each write takes the cells that the same step of the span before was
// read from, so rows and diagonals alternate.
module fftsim_reorder #(
  parameter Lanes        = 8,
  parameter Width        = 16,
  parameter SpanBits     = 3,
  parameter ExchangeBits = 3,
  parameter CountBits    = SpanBits + 1  // of `read_step_o`; more than SpanBits
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   reading_o,    // the next enabled edge reads ...
  output logic [CountBits-1:0]   read_step_o,  // ... the beat with this number
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  logic [SpanBits:0] write_step;

  fftsim_reorder_control #(
    .SpanBits (SpanBits),
    .Lag      (2 ** SpanBits - 2 ** (SpanBits - ExchangeBits)),
    .CountBits(CountBits)
  ) control (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .write_step_o(write_step),
    .read_step_o, .reading_o, .valid_o, .overflow_o
  );

  fftsim_transpose_ram #(
    .Lanes(Lanes), .Width(Width), .SpanBits(SpanBits), .ExchangeBits(ExchangeBits)
  ) ram (
    .clk_i, .rst_ni,
    .write_i         (enable_i && valid_i),
    .write_diagonal_i(write_step[SpanBits]),
    .write_address_i (write_step[SpanBits-1:0]),
    .re_i, .im_i,
    .read_i          (enable_i && reading_o),
    .read_diagonal_i (!read_step_o[SpanBits]),
    .read_address_i  (read_step_o[SpanBits-1:0]),
    .re_o, .im_o
  );

endmodule
