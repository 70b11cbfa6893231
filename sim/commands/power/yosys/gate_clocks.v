// A rule for techmap: a register with an enable becomes a plain one behind a clock gate. A gate
// takes about as much energy as two flip-flops, so narrower registers keep their multiplexers.
(* techmap_celltype = "$dffe $adffe" *)
module gated_register (CLK, ARST, EN, D, Q);
  parameter _TECHMAP_CELLTYPE_ = "";
  parameter WIDTH = 1;
  parameter CLK_POLARITY = 1'b1;
  parameter EN_POLARITY = 1'b1;
  parameter ARST_POLARITY = 1'b1;
  parameter ARST_VALUE = 0;
  input CLK, ARST, EN;
  input [WIDTH-1:0] D;
  output [WIDTH-1:0] Q;

  wire _TECHMAP_FAIL_ = WIDTH < 4 || !CLK_POLARITY;

  wire clock;
  fftsim_clock_gate gate (.clk_i(CLK), .enable_i(EN_POLARITY ? EN : !EN), .clk_o(clock));
  if (_TECHMAP_CELLTYPE_ == "$dffe")
    \$dff #(.WIDTH(WIDTH), .CLK_POLARITY(1'b1)) register (.CLK(clock), .D(D), .Q(Q));
  else
    \$adff #(
      .WIDTH(WIDTH), .CLK_POLARITY(1'b1), .ARST_POLARITY(ARST_POLARITY), .ARST_VALUE(ARST_VALUE)
    ) register (.CLK(clock), .ARST(ARST), .D(D), .Q(Q));
endmodule
