// The arithmetic of Unshift: the butterfly's three stages in the opposite order. Results leave in
// the order of their operands, scaled and fitted for the RAM. Latency: 4 clocks.
//
//   multiply  x     ->  x or a quarter turn of it, times 1, a cosine or twice a cosine
//   unfold    x     ->  x, or x less the word two before
//   pair      p, q  ->  p + q, p - q          two clocks, since p waits for q
module fftsim_transposed_butterfly #(
  parameter Stages        = 6,
  parameter Width         = 24,
  parameter TwiddleBits   = 16,
  parameter [47:0] Shifts = {12{4'h1}},  // of the passes after the first
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,
  localparam PassBits     = $clog2(Stages + 1)
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    enable_i,
  input  logic [PassBits-1:0]     pass_i,
  input  logic [6:0]              control_i,  // as fftsim_transposed_addresses gives it
  input  logic signed [Width-1:0] re_i,
  input  logic signed [Width-1:0] im_i,
  input  logic [TwiddleBits-2:0]  cosine_i,
  output logic                    valid_o,
  output logic                    overflowed_o,
  output logic signed [Width-1:0] re_o,
  output logic signed [Width-1:0] im_o
);

  localparam Fraction = TwiddleBits - 2;
  localparam ProductWidth = Width + Fraction + 2;
  localparam OperandWidth = Width + 2;
  localparam PairWidth = Width + 3;
  localparam integer LargestShift = fftsim_real_factor_pkg::largest_shift(Shifts, Stages);
  localparam LiftedWidth = PairWidth + LargestShift;

  logic [3:0] valid_q, loads;  // a bit for each of product, operand, held and result
  logic [2:0] product_control_q;
  logic [1:0] operand_control_q;
  logic times_minus_j, times_j, doubles, multiplies, unfolds, joins, reverse, overflow_q;

  assign {times_minus_j, times_j} = control_i[6:5];
  assign {doubles, multiplies}    = control_i[2:1];
  assign unfolds                  = product_control_q[0];
  assign joins                    = valid_q[1] && operand_control_q[0];
  assign reverse                  = operand_control_q[1];
  assign loads                    = enable_i ? {valid_q[2:0], control_i[0]} : '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= '0;
    else if (enable_i) valid_q <= loads;
    if (loads[0]) product_control_q <= control_i[4:2];
    if (loads[1]) operand_control_q <= product_control_q[2:1];
  end

  logic signed [Width:0] re, im, x_re, x_im;
  logic signed [TwiddleBits:0] factor;
  logic signed [ProductWidth-1:0] product_re_q, product_im_q;

  assign re     = (Width + 1)'(re_i);
  assign im     = (Width + 1)'(im_i);
  assign x_re   = times_j ? -im : times_minus_j ? im : re;
  assign x_im   = times_j ? re : times_minus_j ? -re : im;
  assign factor = doubles    ? {1'b0, cosine_i, 1'b0}
                : multiplies ? {2'b0, cosine_i} : {3'b1, {Fraction{1'b0}}};

  always_ff @(posedge clk_i) begin
    if (loads[0]) begin
      product_re_q <= ProductWidth'(x_re) * ProductWidth'(factor);
      product_im_q <= ProductWidth'(x_im) * ProductWidth'(factor);
    end
  end

  logic signed [OperandWidth-1:0] rounded_re, rounded_im;
  logic signed [OperandWidth-1:0] operand_re_q, operand_im_q, older_re_q, older_im_q;
  logic [1:0] unused_overflows;

  fftsim_requantize #(
    .InWidth(ProductWidth), .Shift(Fraction), .OutWidth(OperandWidth),
    .Rounding(Rounding), .Saturate(0)
  ) round_re (.value_i(product_re_q), .value_o(rounded_re), .overflow_o(unused_overflows[0])),
    round_im (.value_i(product_im_q), .value_o(rounded_im), .overflow_o(unused_overflows[1]));

  always_ff @(posedge clk_i) begin
    if (loads[1]) begin
      operand_re_q <= unfolds ? rounded_re - older_re_q : rounded_re;
      operand_im_q <= unfolds ? rounded_im - older_im_q : rounded_im;
      older_re_q   <= operand_re_q;
      older_im_q   <= operand_im_q;
    end
  end

  // Results are always rounded at the same bit, so one that is scaled less moves left instead.
  logic signed [PairWidth-1:0] q_re, q_im, held_re_q, held_im_q, first_re, first_im;
  logic signed [LiftedWidth-1:0] lifted_re, lifted_im;
  logic signed [Width-1:0] result_re, result_im, result_re_q, result_im_q;
  logic [3:0] lift;
  logic [1:0] overflows;

  assign q_re      = reverse ? -(PairWidth'(operand_re_q)) : PairWidth'(operand_re_q);
  assign q_im      = reverse ? -(PairWidth'(operand_im_q)) : PairWidth'(operand_im_q);
  assign first_re  = joins ? held_re_q + q_re : held_re_q;
  assign first_im  = joins ? held_im_q + q_im : held_im_q;
  assign lift      = 4'(LargestShift) - 4'({Shifts, 4'h0} >> {pass_i, 2'b00});
  assign lifted_re = LiftedWidth'(first_re) <<< lift;
  assign lifted_im = LiftedWidth'(first_im) <<< lift;

  fftsim_requantize #(
    .InWidth(LiftedWidth), .Shift(LargestShift), .OutWidth(Width),
    .Rounding(Rounding), .Saturate(Saturate)
  ) scale_re (.value_i(lifted_re), .value_o(result_re), .overflow_o(overflows[0])),
    scale_im (.value_i(lifted_im), .value_o(result_im), .overflow_o(overflows[1]));

  always_ff @(posedge clk_i) begin
    if (loads[2]) begin
      held_re_q <= joins ? held_re_q - q_re : q_re;
      held_im_q <= joins ? held_im_q - q_im : q_im;
    end
    if (loads[3]) {result_re_q, result_im_q, overflow_q} <= {result_re, result_im, |overflows};
  end

  assign valid_o      = valid_q[3];
  assign overflowed_o = valid_q[3] && overflow_q;
  assign re_o         = result_re_q;
  assign im_o         = result_im_q;

endmodule
