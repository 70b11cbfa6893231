// A rule for techmap: a shift by whole words becomes a choice among them. Yosys would first build
// a shifter for every distance, and then spend most of its time on taking that apart.
(* techmap_celltype = "$shiftx" *)
module word_choice (A, B, Y);
  parameter A_SIGNED = 0;
  parameter B_SIGNED = 0;
  parameter A_WIDTH = 1;
  parameter B_WIDTH = 1;
  parameter Y_WIDTH = 1;
  parameter [B_WIDTH-1:0] _TECHMAP_CONSTMSK_B_ = 0;
  parameter [B_WIDTH-1:0] _TECHMAP_CONSTVAL_B_ = 0;
  input [A_WIDTH-1:0] A;
  input [B_WIDTH-1:0] B;
  output [Y_WIDTH-1:0] Y;

  localparam StrideBits = $clog2(Y_WIDTH);
  localparam ChoiceBits = B_WIDTH - B_SIGNED - StrideBits;
  // The bits within a word must be 0, and so must a sign.
  localparam [B_WIDTH-1:0] Zeros = (1 << StrideBits) - 1 | B_SIGNED << B_WIDTH - 1;

  if (Y_WIDTH < 2 || ChoiceBits < 1 || ChoiceBits > 6 ||
      (_TECHMAP_CONSTMSK_B_ & ~_TECHMAP_CONSTVAL_B_ & Zeros) !== Zeros) begin
    wire _TECHMAP_FAIL_ = 1;
  end else begin
    wire [A_WIDTH+(1<<B_WIDTH)-1:0] padded = {{1 << B_WIDTH{1'bx}}, A};
    wire [(Y_WIDTH<<ChoiceBits)-1:0] words;
    genvar i;
    for (i = 0; i < 1 << ChoiceBits; i = i + 1)
      assign words[i*Y_WIDTH+:Y_WIDTH] = padded[i<<StrideBits+:Y_WIDTH];
    \$bmux #(.WIDTH(Y_WIDTH), .S_WIDTH(ChoiceBits)) choice (
      .A(words), .S(B[StrideBits+:ChoiceBits]), .Y(Y)
    );
  end
endmodule
