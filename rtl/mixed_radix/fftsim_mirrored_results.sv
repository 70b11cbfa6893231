// The last clock of a DFT of 3 or 5 points. Result 0 is the total. For k from 1, results k and
// Radix - k are even k - j odd k and even k + j odd k, each rounded to odd. Latency: 1 clock.
//
// Each input has all its re below all its im.
module fftsim_mirrored_results #(
  parameter Radix = 5,
  parameter Width = 26,
  parameter Shift = 12,  // the bits that the rounding drops
  localparam Pairs      = Radix / 2,
  localparam ExactWidth = Width + Shift
) (
  input  logic                          clk_i,
  input  logic                          load_i,
  input  logic [2*Width-1:0]            total_i,
  input  logic [2*Pairs*ExactWidth-1:0] even_i,
  input  logic [2*Pairs*ExactWidth-1:0] odd_i,
  output logic [Radix*Width-1:0]        re_o,
  output logic [Radix*Width-1:0]        im_o
);

  for (genvar k = 0; k < Radix; k++) begin : result
    localparam IsEarly = k <= Pairs;
    localparam integer Pair = (IsEarly ? k : Radix - k) - 1;

    logic [Width-1:0] re_d, im_d, re_q, im_q;

    if (k == 0) begin : exact
      assign {im_d, re_d} = total_i;
    end else begin : rounded
      logic [ExactWidth-1:0] even_re, even_im, odd_re, odd_im;

      assign even_re = even_i[Pair*ExactWidth+:ExactWidth];
      assign even_im = even_i[(Pairs+Pair)*ExactWidth+:ExactWidth];
      assign odd_re  = odd_i[Pair*ExactWidth+:ExactWidth];
      assign odd_im  = odd_i[(Pairs+Pair)*ExactWidth+:ExactWidth];

      fftsim_round_to_odd #(.OutWidth(Width), .Shift(Shift))
          round_re (.value_i(IsEarly ? even_re + odd_im : even_re - odd_im), .value_o(re_d)),
          round_im (.value_i(IsEarly ? even_im - odd_re : even_im + odd_re), .value_o(im_d));
    end

    always_ff @(posedge clk_i) begin
      if (load_i) {im_q, re_q} <= {im_d, re_d};
    end

    assign {im_o[k*Width+:Width], re_o[k*Width+:Width]} = {im_q, re_q};
  end

endmodule
