// A rule for techmap: a register with an enable becomes a plain one behind a clock gate. A gate
// takes about as much energy as two flip-flops, so narrower registers keep their multiplexers.
(* techmap_celltype = "$dffe" *)
module gated_register (CLK, EN, D, Q);

  parameter WIDTH = 1;
  parameter CLK_POLARITY = 1'b1;
  parameter EN_POLARITY = 1'b1;

  input CLK, EN;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;

  wire _TECHMAP_FAIL_ = WIDTH < 4 || !CLK_POLARITY;
  wire clock;

  fftsim_clock_gate gate (.clk_i(CLK), .enable_i(EN_POLARITY ? EN : !EN), .clk_o(clock));
  \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(1'b1)) register (.CLK(clock), .D(D), .Q(Q));

endmodule
