// From the address of row r in the cosine ROM, that of row 2^Bits - r; or 0 for row 0.
// Combinational.
module fftsim_partner_row #(
  parameter Bits      = 5,
  parameter Algorithm = 2
) (
  input  logic [Bits-1:0] address_i,
  output logic [Bits-1:0] address_o
);

  // In the order of algorithm 2, partners are neighbours. Rows 0 and 2^Bits / 2 come first.
  assign address_o = Algorithm == 1 ? -address_i : address_i ^ Bits'(address_i >> 1 != '0);

endmodule
