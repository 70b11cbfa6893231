// Drops the low Shift bits of a word, and sets the lowest bit left if any of them was set.
// This has no bias and needs no adder, and a later rounding of two or more bits gives what
// it would have given on the whole word. Combinational.
module fftsim_round_to_odd #(
  parameter OutWidth = 24,
  parameter Shift    = 12
) (
  input  logic [OutWidth+Shift-1:0] value_i,
  output logic [OutWidth-1:0]       value_o
);

  assign value_o = {value_i[OutWidth+Shift-1:Shift+1], |value_i[Shift:0]};

endmodule
