// A rule for techmap: a signed multiplication becomes a sum of rows that need no sign extension.
// Yosys would first widen both operands to the product, and those bits toggle with every sign.
//
// With its sign bit inverted, a word of n bits is unsigned, and 2^(n-1) too large. One constant
// takes all those excesses off again. A constant factor has a row only for each of its canonical
// signed digits.
(* techmap_celltype = "$mul" *)
module signed_multiplier (A, B, Y);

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

  wire _TECHMAP_FAIL_ = !A_SIGNED || !B_SIGNED || A_WIDTH < 2 || Y_WIDTH < A_WIDTH;

  localparam IsConstant = &_TECHMAP_CONSTMSK_B_;
  localparam signed [B_WIDTH+1:0] Factor = $signed(_TECHMAP_CONSTVAL_B_);
  localparam signed [B_WIDTH+1:0] Triple = 3 * Factor;
  // A bit for each row that is there, and for each that is subtracted.
  localparam [B_WIDTH-1:0] Rows = IsConstant ? (Triple ^ Factor) >> 1 : -1;
  localparam [B_WIDTH-1:0] Negative = IsConstant ? (~Triple & Factor) >> 1 : 1 << B_WIDTH - 1;
  localparam [A_WIDTH-1:0] Sign = 1 << A_WIDTH - 1;
  // Inverting a row negates it, but for a 1.
  localparam [Y_WIDTH-1:0] Correction = Negative - (Rows << A_WIDTH - 1);

  genvar i;
  for (i = 0; i < B_WIDTH; i = i + 1) begin : row
    wire [A_WIDTH-1:0] chosen = IsConstant ? A : A & {A_WIDTH{B[i]}};
    wire [A_WIDTH-1:0] bits = chosen ^ (Negative[i] ? ~Sign : Sign);
    wire [Y_WIDTH-1:0] so_far, sum;

    if (i == 0) assign so_far = Correction;
    else assign so_far = row[i-1].sum;
    if (Rows[i]) assign sum = so_far + (bits << i);
    else assign sum = so_far;
  end

  assign Y = row[B_WIDTH-1].sum;

endmodule
