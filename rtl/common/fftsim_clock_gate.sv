// Passes a clock pulse only if `enable_i` was high before it. The latch holds the enable while the
// clock is high, so a late change cannot cut a pulse short.
//
// No core instantiates this. Synthesis may put it ahead of registers that share an enable, as
// `fftsim power` does; a library's own gating cell can take its place.
module fftsim_clock_gate (
  input  logic clk_i,
  input  logic enable_i,
  output logic clk_o
);

  logic enable_q;

  always_latch begin
    if (!clk_i) enable_q = enable_i;
  end

  assign clk_o = clk_i && enable_q;

endmodule
