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
    logic [2*Width-1:0] word;

    for (genvar c = 0; c < 2; c++) begin : component
      logic [Width-1:0] bin_d, bin_q;

      if (k == 0) begin : exact
        assign bin_d = total_i[c*Width+:Width];
      end else begin : rounded
        localparam Pair = (k <= Pairs ? k : Radix - k) - 1;

        logic [ExactWidth-1:0] even, odd;

        assign even = even_i[(c*Pairs+Pair)*ExactWidth+:ExactWidth];
        assign odd  = odd_i[((1-c)*Pairs+Pair)*ExactWidth+:ExactWidth];

        fftsim_round_to_odd #(.OutWidth(Width), .Shift(Shift)) round (
          .value_i((k <= Pairs) == (c == 0) ? even + odd : even - odd), .value_o(bin_d)
        );
      end

      always_ff @(posedge clk_i) begin
        if (load_i) bin_q <= bin_d;
      end

      assign word[c*Width+:Width] = bin_q;
    end

    assign {im_o[k*Width+:Width], re_o[k*Width+:Width]} = word;
  end

endmodule
