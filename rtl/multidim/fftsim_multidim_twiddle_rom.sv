// Gives each lane exp(-2 pi j angle / 2^SizeBits), or its conjugate if Inverse. Latency: 1 clock.
//
// Each point of a butterfly but the first has a table of a quarter turn. Where a clock has several
// butterflies, they share these. Lanes with i % Radix = 0 have the twiddle 1, and read 0.
module fftsim_multidim_twiddle_rom #(
  parameter Lanes       = 4,
  parameter Radix       = Lanes,
  parameter SizeBits    = 4,
  parameter TwiddleBits = 16,
  parameter Inverse     = 0
) (
  input  logic                             clk_i,
  input  logic                             read_i,
  input  logic [Radix*SizeBits-1:SizeBits] angle_i,  // of lanes 1 and up
  output logic [Lanes*TwiddleBits-1:0]     re_o,
  output logic [Lanes*TwiddleBits-1:0]     im_o
);

  // A table has at least two words.
  localparam TurnBits = fftsim_pkg::max(SizeBits, 3);
  localparam Turn = 2 ** TurnBits;

  // No part in the first quarter is negative or above 1.0, so the bits that this drops are zero.
  /* verilator lint_off UNUSEDSIGNAL */
  function automatic [2*TwiddleBits-1:0] word(input integer upper, input integer lower);
    word = {upper[TwiddleBits-1:0], lower[TwiddleBits-1:0]};
  endfunction
  /* verilator lint_on UNUSEDSIGNAL */

  (* mem2reg *) logic [TwiddleBits-1:0] re_q[Radix], im_q[Radix];

  for (genvar i = 1; i < Radix; i++) begin : point
    logic [2*TwiddleBits-1:0] rom[Turn/4];
    logic [TwiddleBits-1:0] c, s, cosine, sine;
    logic [TurnBits-3:0] address;
    logic [1:0] quadrant;

    initial begin
      for (int k = 0; k < Turn / 4; k++) begin
        rom[k] = word(fftsim_pkg::sine(k, Turn, TwiddleBits),
                      fftsim_pkg::cosine(k, Turn, TwiddleBits));
      end
    end

    assign {quadrant, address} = TurnBits'(angle_i[i*SizeBits+:SizeBits]) << TurnBits - SizeBits;
    assign {s, c}              = rom[address];
    assign {sine, cosine}      = quadrant[0] ? {c, s} : {s, c};

    always_ff @(posedge clk_i) begin
      if (read_i) begin
        re_q[i] <= quadrant[1] != quadrant[0] ? -cosine : cosine;
        im_q[i] <= quadrant[1] == (Inverse != 0) ? -sine : sine;
      end
    end
  end

  for (genvar i = 0; i < Lanes; i++) begin : lane
    assign re_o[i*TwiddleBits+:TwiddleBits] = i % Radix == 0 ? '0 : re_q[i%Radix];
    assign im_o[i*TwiddleBits+:TwiddleBits] = i % Radix == 0 ? '0 : im_q[i%Radix];
  end

endmodule
