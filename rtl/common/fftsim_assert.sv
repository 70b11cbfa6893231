// Stops a simulation, or fails a proof, at an edge outside the reset where `holds_i` is not 1.
// The cores instantiate their assertions only if FFTSIM_ASSERTIONS is defined.
module fftsim_assert #(
  parameter Message = "a rule is broken"
) (
  input logic clk_i,
  input logic rst_ni,
  input logic holds_i
);

`ifdef FORMAL
  always @* if (rst_ni) assert (holds_i);
`elsif FFTSIM_ASSERTIONS
  always @(posedge clk_i) begin
    if (rst_ni) assert (holds_i) else $fatal(1, "%m: %0s", Message);
  end
`endif

endmodule
