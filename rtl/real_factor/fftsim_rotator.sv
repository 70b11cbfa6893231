// Turns word r of the shifted transform by exp(-j pi r / N), and rounds it for the output. Word
// N / 2 + r takes the cosine and sine of word r, and a quarter turn more. Latency: 2 clocks; or 1
// for the shifted transform itself, which needs no multipliers.
module fftsim_rotator #(
  parameter Shifted     = 0,
  parameter Width       = 23,
  parameter GuardBits   = 3,
  parameter TwiddleBits = 16,
  parameter OutWidth    = 16,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1
) (
  input  logic                    clk_i,
  input  logic                    rst_ni,
  input  logic                    enable_i,
  input  logic                    valid_i,
  input  logic                    overflow_i,
  input  logic                    upper_i,
  input  logic signed [Width-1:0] re_i,
  input  logic signed [Width-1:0] im_i,
  input  logic [TwiddleBits-2:0]  cosine_i,
  input  logic [TwiddleBits-2:0]  sine_i,
  output logic                    valid_o,
  output logic                    overflow_o,
  output logic [OutWidth-1:0]     re_o,
  output logic [OutWidth-1:0]     im_o
);

  localparam Fraction = Shifted != 0 ? 0 : TwiddleBits - 2;
  localparam ProductWidth = Width + Fraction;
  localparam SumWidth = ProductWidth + 1;

  logic valid_d, valid_q, overflow_q;
  logic [1:0] overflow;
  logic signed [SumWidth-1:0] sum_re, sum_im;
  logic [OutWidth-1:0] bin_re_d, bin_im_d, bin_re_q, bin_im_q;

  if (Shifted == 0) begin : rotates
    logic signed [Width-1:0] re, im;
    logic signed [TwiddleBits-1:0] cosine, sine;
    logic signed [ProductWidth-1:0] along_re_q, along_im_q, across_re_q, across_im_q;
    logic turning_q;

    // The operands of every pass go by on the same bus, and must not stir the multipliers. No word
    // in the RAM is the most negative one.
    assign re     = !valid_i ? '0 : upper_i ? im_i : re_i;
    assign im     = !valid_i ? '0 : upper_i ? -re_i : im_i;
    assign cosine = {1'b0, cosine_i};
    assign sine   = {1'b0, sine_i};

    always_ff @(posedge clk_i) begin
      if (!rst_ni) turning_q <= 1'b0;
      else if (enable_i) turning_q <= valid_i;
      if (enable_i && valid_i) begin
        along_re_q  <= re * cosine;
        along_im_q  <= im * cosine;
        across_re_q <= re * sine;
        across_im_q <= im * sine;
      end
    end

    assign valid_d = turning_q;
    assign sum_re  = SumWidth'(along_re_q) + SumWidth'(across_im_q);
    assign sum_im  = SumWidth'(along_im_q) - SumWidth'(across_re_q);
  end else begin : straight
    logic unused_turn;

    assign valid_d     = valid_i;
    assign sum_re      = SumWidth'(re_i);
    assign sum_im      = SumWidth'(im_i);
    assign unused_turn = ^{upper_i, cosine_i, sine_i};
  end

  fftsim_requantize #(
    .InWidth(SumWidth), .Shift(Fraction + GuardBits), .OutWidth(OutWidth), .Rounding(Rounding),
    .Saturate(Saturate)
  ) round_re (.value_i(sum_re), .value_o(bin_re_d), .overflow_o(overflow[0]));
  fftsim_requantize #(
    .InWidth(SumWidth), .Shift(Fraction + GuardBits), .OutWidth(OutWidth), .Rounding(Rounding),
    .Saturate(Saturate)
  ) round_im (.value_i(sum_im), .value_o(bin_im_d), .overflow_o(overflow[1]));

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (enable_i) valid_q <= valid_d;
    if (enable_i && valid_d) begin
      {bin_re_q, bin_im_q} <= {bin_re_d, bin_im_d};
      overflow_q           <= overflow_i || overflow != '0;
    end
  end

  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign re_o       = bin_re_q;
  assign im_o       = bin_im_q;

endmodule
