// Adds the results of the two filters, and fits the sum into the spectrum's word. With
// `rotate_i`, lane k takes bin k - 1, as an inverse with mirrored twiddles needs.
// Latency: 1 clock.
module fftsim_conjugate_combiner #(
  parameter Lanes    = 8,
  parameter InWidth  = 24,
  parameter OutWidth = 23,
  parameter Saturate = 1
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      rotate_i,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re1_i,
  input  logic [Lanes*InWidth-1:0]  im1_i,
  input  logic [Lanes*InWidth-1:0]  re2_i,
  input  logic [Lanes*InWidth-1:0]  im2_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  (* mem2reg *) logic [OutWidth-1:0] re_d[Lanes], im_d[Lanes], re_q[Lanes], im_q[Lanes];
  logic [2*Lanes-1:0] overflows;
  logic load;

  fftsim_beat_flags #(.Depth(1)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(|overflows),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  function automatic [InWidth:0] sum(input [InWidth-1:0] a, input [InWidth-1:0] b);
    sum = {a[InWidth-1], a} + {b[InWidth-1], b};
  endfunction

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Below = (i + Lanes - 1) % Lanes;

    logic [InWidth:0] re_sum, im_sum;
    logic [OutWidth-1:0] re, im;

    assign re_sum = sum(re1_i[i*InWidth+:InWidth], re2_i[i*InWidth+:InWidth]);
    assign im_sum = sum(im1_i[i*InWidth+:InWidth], im2_i[i*InWidth+:InWidth]);

    fftsim_requantize #(.InWidth(InWidth + 1), .Shift(0), .OutWidth(OutWidth), .Saturate(Saturate))
      fit_re (.value_i(re_sum), .value_o(re), .overflow_o(overflows[2*i])),
      fit_im (.value_i(im_sum), .value_o(im), .overflow_o(overflows[2*i+1]));

    assign re_d[i] = re;
    assign im_d[i] = im;

    always_ff @(posedge clk_i) begin
      if (load) {re_q[i], im_q[i]} <= rotate_i ? {re_d[Below], im_d[Below]} : {re_d[i], im_d[i]};
    end

    assign re_o[i*OutWidth+:OutWidth] = re_q[i];
    assign im_o[i*OutWidth+:OutWidth] = im_q[i];
  end

endmodule
