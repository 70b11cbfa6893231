// The arithmetic of every pass, on one word a clock. Results leave in the order of their operands,
// rounded for the RAM. Latency: 4 clocks, in three stages.
//
//   pair      p, q  ->  p + q, p - q          two clocks, since p waits for q
//   fold      x     ->  x, 2x, or either less an earlier word
//   multiply  x     ->  x, or x times a cosine
//
// An F pass scales and rounds its pairs before it folds them. The others scale their products.
// Each rounder works at one bit, so a word that is to be scaled less moves left before it.
module fftsim_real_factor_butterfly #(
  parameter Stages        = 6,
  parameter Algorithm     = 2,
  parameter Width         = 23,
  parameter TwiddleBits   = 16,
  parameter [47:0] Shifts = 48'h111111,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  localparam PassBits     = $clog2(fftsim_real_factor_pkg::passes(Algorithm, Stages))
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    enable_i,
  input  logic [PassBits-1:0]     pass_i,
  input  logic                    valid_i,
  input  logic signed [Width-1:0] re_i,
  input  logic signed [Width-1:0] im_i,
  // Each control comes with the word that enters its stage.
  input  logic                    times_j_i,
  input  logic                    times_minus_j_i,
  input  logic                    join_i,      // this word is q
  input  logic                    reverse_i,   // q - p
  input  logic                    double_i,
  input  logic                    subtract_i,  // the word two before, or in K the last result
  input  logic                    multiply_i,
  input  logic [TwiddleBits-2:0]  cosine_i,
  output logic                    valid_o,
  output logic [Width-1:0]        re_o,
  output logic [Width-1:0]        im_o
);

  localparam Folds = Algorithm == 2 && Stages > 2;
  localparam MostShift = fftsim_real_factor_pkg::largest_shift(Shifts, Stages);
  localparam Fraction = TwiddleBits - 2;
  localparam Wide = Width + 1;
  localparam ProductWidth = Wide + Fraction + MostShift;

  logic [3:0] valid_d, valid_q, load;

  assign valid_d = {valid_q[2:0], valid_i};
  assign load    = enable_i ? valid_d : '0;
  assign valid_o = valid_q[3];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= '0;
    else if (enable_i) valid_q <= valid_d;
  end

  logic [3:0] shift, pair_lift, product_lift;
  logic folding;

  assign folding      = Folds && pass_i != '0 && pass_i < PassBits'(Stages - 1);
  assign shift        = pass_i < PassBits'(Stages) ? 4'(Shifts >> {pass_i, 2'b00}) : '0;
  assign pair_lift    = 4'(MostShift) - (folding ? shift : '0);
  assign product_lift = 4'(MostShift) - (folding ? '0 : shift);

  // Pair.
  logic signed [Wide-1:0] re, im, word_re, word_im;
  logic signed [Wide-1:0] held_re_q, held_im_q, pair_re_q, pair_im_q;

  assign re      = Wide'(re_i);
  assign im      = Wide'(im_i);
  assign word_re = times_j_i ? -im : times_minus_j_i ? im : re;
  assign word_im = times_j_i ? re : times_minus_j_i ? -re : im;

  always_ff @(posedge clk_i) begin
    if (load[0]) begin
      held_re_q <= !join_i ? word_re : reverse_i ? word_re - held_re_q : held_re_q - word_re;
      held_im_q <= !join_i ? word_im : reverse_i ? word_im - held_im_q : held_im_q - word_im;
    end
    if (load[1]) begin
      pair_re_q <= join_i ? held_re_q + word_re : held_re_q;
      pair_im_q <= join_i ? held_im_q + word_im : held_im_q;
    end
  end

  // Fold. Each algorithm has just one kind of subtraction here.
  logic signed [Wide-1:0] x_re, x_im, earlier_re, earlier_im, operand_re_q, operand_im_q;

  if (Folds) begin : folds
    localparam Lifted = Wide + MostShift;

    logic signed [Wide-1:0] older_re_q, older_im_q;
    logic [1:0] unused_overflow;

    fftsim_requantize #(
      .InWidth(Lifted), .Shift(MostShift), .OutWidth(Wide), .Rounding(Rounding), .Saturate(0)
    ) round_re (
      .value_i(Lifted'(pair_re_q) << pair_lift), .value_o(x_re), .overflow_o(unused_overflow[0])
    );
    fftsim_requantize #(
      .InWidth(Lifted), .Shift(MostShift), .OutWidth(Wide), .Rounding(Rounding), .Saturate(0)
    ) round_im (
      .value_i(Lifted'(pair_im_q) << pair_lift), .value_o(x_im), .overflow_o(unused_overflow[1])
    );

    always_ff @(posedge clk_i) begin
      if (load[2] && folding) {older_re_q, older_im_q} <= {operand_re_q, operand_im_q};
    end

    assign earlier_re = older_re_q >>> 1;
    assign earlier_im = older_im_q >>> 1;
  end else begin : recurs
    logic unused_lift;

    assign {x_re, x_im}             = {pair_re_q, pair_im_q};
    assign {earlier_re, earlier_im} = {operand_re_q, operand_im_q};
    assign unused_lift              = ^pair_lift;
  end

  always_ff @(posedge clk_i) begin
    if (load[2]) begin
      operand_re_q <= (x_re << double_i) - (subtract_i ? earlier_re : '0);
      operand_im_q <= (x_im << double_i) - (subtract_i ? earlier_im : '0);
    end
  end

  // Multiply.
  logic signed [TwiddleBits-1:0] factor;
  logic signed [ProductWidth-1:0] product_re_q, product_im_q;
  // Only the assertion has a use for this.
  /* verilator lint_off UNUSEDSIGNAL */
  logic [1:0] overflow;
  /* verilator lint_on UNUSEDSIGNAL */

  assign factor = multiply_i ? {1'b0, cosine_i} : TwiddleBits'(1) << Fraction;

  always_ff @(posedge clk_i) begin
    if (load[3]) begin
      product_re_q <= ProductWidth'(operand_re_q) * ProductWidth'(factor) << product_lift;
      product_im_q <= ProductWidth'(operand_im_q) * ProductWidth'(factor) << product_lift;
    end
  end

  fftsim_requantize #(
    .InWidth(ProductWidth), .Shift(Fraction + MostShift), .OutWidth(Width), .Rounding(Rounding),
    .Saturate(0)
  ) result_re (.value_i(product_re_q), .value_o(re_o), .overflow_o(overflow[0]));
  fftsim_requantize #(
    .InWidth(ProductWidth), .Shift(Fraction + MostShift), .OutWidth(Width), .Rounding(Rounding),
    .Saturate(0)
  ) result_im (.value_i(product_im_q), .value_o(im_o), .overflow_o(overflow[1]));

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("a result outgrew its word") fits (
    .clk_i, .rst_ni, .holds_i(!valid_o || overflow == '0)
  );
`endif

endmodule
