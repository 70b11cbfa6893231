// Byte `First + Stride * step_i` of a constant, the first lowest. A shift would make many more gates.
module byte_table #(
  parameter Bytes  = 0,
  parameter Steps  = 4,
  parameter First  = 0,
  parameter Stride = 1
) (
  input  logic [7:0] step_i,
  output logic [7:0] byte_o
);

  always_comb begin
    byte_o = 0;
    for (int s = 0; s < Steps; s++) if (step_i == 8'(s)) byte_o = Bytes >> 8 * (First + Stride * s);
  end

endmodule
