// cos(pi r / Size) for each row r below Size / 2, in the algorithm's order. No word is negative, so
// none has a sign bit. For the rotator, a second port reads the sine, which is the partner's
// cosine. Latency: 1 clock.
module fftsim_cosine_rom #(
  parameter Size        = 64,
  parameter Algorithm   = 2,
  parameter TwiddleBits = 16,
  localparam Bits       = $clog2(Size) - 1,
  localparam Width      = TwiddleBits - 1
) (
  input  logic             clk_i,
  input  logic             read_cosine_i,
  input  logic             read_both_i,
  input  logic [Bits-1:0]  address_i,
  output logic [Width-1:0] cosine_o,
  output logic [Width-1:0] sine_o
);

  localparam RowBits = fftsim_real_factor_pkg::RowBits;

  function automatic [Bits-1:0] as_address(input [RowBits-1:0] row);
    as_address = Bits'(row);
  endfunction

  function automatic [Width-1:0] as_word(input integer cosine);
    as_word = Width'(cosine);
  endfunction

  logic [Width-1:0] rom[Size/2];
  logic [Width-1:0] cosine_q, sine_q;
  logic [Bits-1:0] partner;

  initial begin
    for (int r = 0; r < Size / 2; r++) begin
      rom[as_address(fftsim_real_factor_pkg::rom_address(Algorithm, RowBits'(r), Bits))] =
          as_word(fftsim_pkg::cosine(r, 2 * Size, TwiddleBits));
    end
  end

  assign partner = as_address(fftsim_real_factor_pkg::partner(Algorithm, RowBits'(address_i)));

  always_ff @(posedge clk_i) begin
    if (read_cosine_i || read_both_i) cosine_q <= rom[address_i];
    if (read_both_i) sine_q <= address_i == '0 ? '0 : rom[partner];
  end

  assign cosine_o = cosine_q;
  assign sine_o   = sine_q;

endmodule
