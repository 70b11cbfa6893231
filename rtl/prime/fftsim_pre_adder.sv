// s[q] = b[q] + b[q + M] and d[q] = b[q] - b[q + M]. Latency: 1 clock.
// No d is the most negative value of its word, so the sine filter can change its sign.
module fftsim_pre_adder #(
  parameter Width = 16
) (
  input  logic               clk_i,
  input  logic               rst_ni,
  input  logic               enable_i,
  input  logic               valid_i,
  input  logic [2*Width-1:0] re_i,  // {b[q + M], b[q]}
  input  logic [2*Width-1:0] im_i,
  output logic               valid_o,
  output logic [Width:0]     s_re_o,
  output logic [Width:0]     s_im_o,
  output logic [Width:0]     d_re_o,
  output logic [Width:0]     d_im_o
);

  logic signed [Width:0] s_re_q, s_im_q, d_re_q, d_im_q;
  logic signed [Width:0] re, im, mirror_re, mirror_im;
  logic valid_q;

  assign re        = {re_i[Width-1], re_i[0+:Width]};
  assign im        = {im_i[Width-1], im_i[0+:Width]};
  assign mirror_re = {re_i[2*Width-1], re_i[Width+:Width]};
  assign mirror_im = {im_i[2*Width-1], im_i[Width+:Width]};

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (enable_i) valid_q <= valid_i;
  end

  always_ff @(posedge clk_i) begin
    if (enable_i && valid_i) begin
      s_re_q <= re + mirror_re;
      s_im_q <= im + mirror_im;
      d_re_q <= re - mirror_re;
      d_im_q <= im - mirror_im;
    end
  end

  assign valid_o = valid_q;
  assign {s_re_o, s_im_o, d_re_o, d_im_o} = {s_re_q, s_im_q, d_re_q, d_im_q};

endmodule
