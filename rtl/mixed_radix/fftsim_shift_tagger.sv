// Puts on top of a butterfly's tag the shift that its stage's rounding has to add, for that size,
// to the least of any size. Combinational.
module fftsim_shift_tagger #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Prime     = 2,
  parameter Digit     = 0,
  parameter ShiftBits = 0,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes)
) (
  input  logic [TagBits-1:0]           tag_i,
  output logic [ShiftBits+TagBits-1:0] tag_o
);

  assign tag_o[TagBits-1:0] = tag_i;

  if (ShiftBits > 0) begin : varying
    localparam Field = fftsim_sizes_pkg::FullShift;

    fftsim_size_table #(
      .Sizes(Sizes), .Field(Field), .Prime(Prime), .Digit(Digit), .Bits(ShiftBits),
      .Least(fftsim_sizes_pkg::least(Sizes, Field, Prime, Digit))
    ) shifts (.tag_i, .value_o(tag_o[TagBits+:ShiftBits]));
  end

endmodule
