// The twiddles ahead of a butterfly. With R = Radix, Rows = 2^RowBits and W = exp(-2 pi j /
// (Rows * Lanes)), lane i of row t holds W^((i % R) * (t + Rows * (i / R))), or its conjugate if
// Inverse. Latency: 1 clock. Lanes with i % R = 0 are 1 throughout: they have no ROM and read 0.
//
// Mirrored, a row t > Rows / 2 is the conjugate of row Rows - t and is not stored. The words are
// then sign and magnitude, so that only sign bits toggle between the two.
module fftsim_twiddle_rom #(
  parameter Lanes       = 8,
  parameter Radix       = Lanes,
  parameter RowBits     = 3,
  parameter TwiddleBits = 16,
  parameter Inverse     = 0,
  parameter Mirrored    = 0
) (
  input  logic                         clk_i,
  input  logic                         read_i,
  input  logic [RowBits-1:0]           row_i,
  output logic [Lanes*TwiddleBits-1:0] re_o,
  output logic [Lanes*TwiddleBits-1:0] im_o
);

  localparam Rows = 2 ** RowBits;
  localparam StoredRows = Mirrored != 0 ? Rows / 2 + 1 : Rows;
  localparam Turn = Inverse != 0 ? 1 : -1;

  function automatic [TwiddleBits-1:0] encode(input integer value);
    if (Mirrored != 0 && value < 0) encode = {1'b1, (TwiddleBits - 1)'(-value)};
    else encode = TwiddleBits'(value);
  endfunction

  function automatic [2*TwiddleBits-1:0] twiddle(input integer exponent);
    twiddle = {encode(fftsim_pkg::sine(Turn * exponent, Rows * Lanes, TwiddleBits)),
               encode(fftsim_pkg::cosine(exponent, Rows * Lanes, TwiddleBits))};
  endfunction

  (* mem2reg *) logic [TwiddleBits-1:0] re_q[Lanes], im_q[Lanes];
  logic [RowBits-1:0] stored_row;
  logic conjugate;

  assign conjugate  = Mirrored != 0 && row_i[RowBits-1] && row_i != RowBits'(Rows / 2);
  assign stored_row = conjugate ? -row_i : row_i;

  for (genvar i = 0; i < Lanes; i++) begin : lane
    if (i % Radix == 0) begin : unity
      assign re_o[i*TwiddleBits+:TwiddleBits] = '0;
      assign im_o[i*TwiddleBits+:TwiddleBits] = '0;
    end else begin : stored
      logic [2*TwiddleBits-1:0] rom[StoredRows];
      logic [TwiddleBits-1:0] re, im;
      logic flip;

      initial begin
        for (int t = 0; t < StoredRows; t++) rom[t] = twiddle((i % Radix) * (t + i / Radix * Rows));
      end

      assign {im, re} = rom[stored_row];
      assign flip     = conjugate && im != '0;  // zero stays +0

      always_ff @(posedge clk_i) begin
        if (read_i) begin
          re_q[i] <= re;
          im_q[i] <= {im[TwiddleBits-1] ^ flip, im[TwiddleBits-2:0]};
        end
      end

      assign re_o[i*TwiddleBits+:TwiddleBits] = re_q[i];
      assign im_o[i*TwiddleBits+:TwiddleBits] = im_q[i];
    end
  end

endmodule
