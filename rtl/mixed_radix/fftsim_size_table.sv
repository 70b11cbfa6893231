// Gates that give one of the package's constants, less Least, for the size in a beat's tag.
module fftsim_size_table #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Field = fftsim_sizes_pkg::Points,
  parameter Prime = 2,
  parameter Digit = 0,
  parameter Least = 0,
  parameter Bits  = 11,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes)
) (
  input  logic [TagBits-1:0] tag_i,
  output logic [Bits-1:0]    value_o
);

  localparam Count = fftsim_sizes_pkg::size_count(Sizes);
  localparam Rows = 2 ** (TagBits - 1);
  localparam Pitch = 2 ** $clog2(Bits);  // so that synthesis sees a choice of words, and no shifter
  localparam Most =
      Field == fftsim_sizes_pkg::Stride ? fftsim_sizes_pkg::most_digits(Sizes, Prime) : 0;

  function automatic [Pitch*Rows-1:0] constants(input integer count);
    integer i, value;
    constants = '0;
    for (i = 0; i < count; i = i + 1) begin
      value = fftsim_sizes_pkg::constant_of(Field, {16'd0, Sizes[16*i+:16]}, Prime, Digit, Most);
      constants[Pitch*i+:Pitch] = Pitch'(value - Least);
    end
  endfunction

  localparam [Pitch*Rows-1:0] Table = constants(Count);

  assign value_o = Table[Pitch*(32'(tag_i)>>1)+:Bits];

endmodule
