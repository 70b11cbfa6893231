// Multiplies each lane by its coefficient c + js, divides by 2^Shift and rounds.
// Latency: 2 clocks, one for the four products and one for their sums.
module fftsim_complex_multiplier #(
  parameter Lanes           = 8,
  parameter InWidth         = 23,
  parameter CoefficientBits = 18,
  parameter Shift           = 16,
  parameter OutWidth        = 24,
  parameter Rounding        = fftsim_pkg::RoundConvergent,
  parameter Saturate        = 1
) (
  input  logic                             clk_i,
  input  logic                             rst_ni,
  input  logic                             enable_i,
  input  logic                             valid_i,
  input  logic                             overflow_i,
  input  logic [Lanes*InWidth-1:0]         re_i,
  input  logic [Lanes*InWidth-1:0]         im_i,
  input  logic [Lanes*CoefficientBits-1:0] c_i,
  input  logic [Lanes*CoefficientBits-1:0] s_i,
  output logic                             valid_o,
  output logic                             overflow_o,
  output logic [Lanes*OutWidth-1:0]        re_o,
  output logic [Lanes*OutWidth-1:0]        im_o
);

  localparam ProductWidth = InWidth + CoefficientBits;
  localparam SumWidth = ProductWidth + 1;

  (* mem2reg *) logic signed [ProductWidth-1:0] re_c_q[Lanes], re_s_q[Lanes];
  (* mem2reg *) logic signed [ProductWidth-1:0] im_c_q[Lanes], im_s_q[Lanes];
  (* mem2reg *) logic [OutWidth-1:0] re_q[Lanes], im_q[Lanes];
  logic [Lanes-1:0] re_overflows, im_overflows;
  logic load_products, load_sums;

  fftsim_beat_flags #(.Depth(2)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(|{re_overflows, im_overflows}),
    .load_o           ({load_sums, load_products}),
    .valid_o, .overflow_o
  );

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic signed [InWidth-1:0] re, im;
    logic signed [CoefficientBits-1:0] c, s;
    logic signed [SumWidth-1:0] re_sum, im_sum;
    logic [OutWidth-1:0] re_d, im_d;

    assign re = re_i[i*InWidth+:InWidth];
    assign im = im_i[i*InWidth+:InWidth];
    assign c  = c_i[i*CoefficientBits+:CoefficientBits];
    assign s  = s_i[i*CoefficientBits+:CoefficientBits];

    assign re_sum = SumWidth'(re_c_q[i]) - SumWidth'(im_s_q[i]);
    assign im_sum = SumWidth'(re_s_q[i]) + SumWidth'(im_c_q[i]);

    fftsim_requantize #(
      .InWidth(SumWidth), .Shift(Shift), .OutWidth(OutWidth),
      .Rounding(Rounding), .Saturate(Saturate)
    ) round_re (.value_i(re_sum), .value_o(re_d), .overflow_o(re_overflows[i])),
      round_im (.value_i(im_sum), .value_o(im_d), .overflow_o(im_overflows[i]));

    always_ff @(posedge clk_i) begin
      if (load_products) begin
        re_c_q[i] <= re * c;
        re_s_q[i] <= re * s;
        im_c_q[i] <= im * c;
        im_s_q[i] <= im * s;
      end
      if (load_sums) {re_q[i], im_q[i]} <= {re_d, im_d};
    end

    assign re_o[i*OutWidth+:OutWidth] = re_q[i];
    assign im_o[i*OutWidth+:OutWidth] = im_q[i];
  end

endmodule
