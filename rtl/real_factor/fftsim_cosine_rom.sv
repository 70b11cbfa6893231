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

  // Algorithm 2 doubles its list of rows again and again. Of 2m rows, row 2m - r follows row r, and
  // row m follows row 0.
  function automatic integer row_at(input integer address);
    integer i, row;
    row = 0;
    for (i = 0; i < Bits; i = i + 1) begin
      if (address[Bits-1-i]) row = row == 0 ? 1 << i : (2 << i) - row;
    end
    row_at = Algorithm == 1 ? address : row;
  endfunction

  function automatic integer word_at(input integer address);
    word_at = fftsim_pkg::cosine(row_at(address), 2 * Size, TwiddleBits);
  endfunction

  logic [Width-1:0] rom[Size/2];
  logic [Width-1:0] cosine_q, sine_q;
  logic [Bits-1:0] partner;

  initial for (int i = 0; i < Size / 2; i++) rom[i] = Width'(word_at(i));

  fftsim_partner_row #(.Bits(Bits), .Algorithm(Algorithm)) pairing (
    .address_i, .address_o(partner)
  );

  always_ff @(posedge clk_i) begin
    if (read_cosine_i || read_both_i) cosine_q <= rom[address_i];
    if (read_both_i) sine_q <= address_i == '0 ? '0 : rom[partner];
  end

  assign cosine_o = cosine_q;
  assign sine_o   = sine_q;

endmodule
