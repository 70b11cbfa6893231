// Rounds the guard bits off each bin, and fits it into the output's word. Latency: 1 clock.
module fftsim_multidim_output_rounder #(
  parameter InWidth   = 21,
  parameter GuardBits = 4,
  parameter OutWidth  = 16,
  parameter Rounding  = fftsim_pkg::RoundConvergent,
  parameter Saturate  = 1
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                enable_i,
  input  logic                valid_i,
  input  logic                overflow_i,
  input  logic [InWidth-1:0]  re_i,
  input  logic [InWidth-1:0]  im_i,
  output logic                valid_o,
  output logic                overflow_o,
  output logic [OutWidth-1:0] re_o,
  output logic [OutWidth-1:0] im_o
);

  logic [OutWidth-1:0] re_d, im_d, re_q, im_q;
  logic re_overflow, im_overflow, load;

  fftsim_requantize #(
    .InWidth(InWidth), .Shift(GuardBits), .OutWidth(OutWidth),
    .Rounding(Rounding), .Saturate(Saturate)
  ) round_re (.value_i(re_i), .value_o(re_d), .overflow_o(re_overflow)),
    round_im (.value_i(im_i), .value_o(im_d), .overflow_o(im_overflow));

  fftsim_beat_flags #(.Depth(1)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(re_overflow || im_overflow),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  always_ff @(posedge clk_i) if (load) {im_q, re_q} <= {im_d, re_d};

  assign re_o = re_q;
  assign im_o = im_q;

endmodule
