// Counts 0, 1, ..., Count - 1, 0, ..., a step for each clock with `advance_i`.
module fftsim_counter #(
  parameter Count = 7,
  localparam Bits = fftsim_prime_pkg::count_bits(Count)
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  logic            advance_i,
  output logic [Bits-1:0] count_o,
  output logic            last_o
);

  logic [Bits-1:0] count_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) count_q <= '0;
    else if (advance_i) count_q <= last_o ? '0 : count_q + 1'b1;
  end

  assign count_o = count_q;
  assign last_o  = count_q == Bits'(Count - 1);

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the count is beyond its last") in_range (
    .clk_i, .rst_ni, .holds_i(32'(count_q) < Count)
  );
`endif

endmodule
