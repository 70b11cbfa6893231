// After `start_i`, runs through Steps steps, one for each enabled clock. The next start may come
// in the last step.
module fftsim_burst #(
  parameter Steps = 3,
  localparam Bits = fftsim_prime_pkg::count_bits(Steps)
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  logic            enable_i,
  input  logic            start_i,
  output logic            active_o,
  output logic [Bits-1:0] step_o
);

  logic [Bits-1:0] step_q;
  logic active_q, goes_on;

  assign goes_on = active_q && step_q != Bits'(Steps - 1);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      active_q <= 1'b0;
      step_q   <= '0;
    end else if (enable_i) begin
      active_q <= start_i || goes_on;
      step_q   <= goes_on ? step_q + 1'b1 : '0;
    end
  end

  assign active_o = active_q;
  assign step_o   = step_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the step is beyond the last") in_range (
    .clk_i, .rst_ni, .holds_i(32'(step_q) < Steps)
  );
  fftsim_assert #("a burst starts before the one ahead of it ends") one_at_a_time (
    .clk_i, .rst_ni, .holds_i(!(start_i && goes_on))
  );
`endif

endmodule
