// The DFT of 5 points. Cosines act on the sums of mirrored samples, and sines on their differences.
// The two cosines lie sqrt(5) / 4 either side of -1/4, so they take one product. Latency: 5 clocks.
module fftsim_dft5 #(
  parameter InWidth      = 20,
  parameter FractionBits = 2,  // that the results keep, rounded to odd
  parameter TwiddleBits  = 16,
  localparam Width = InWidth + 3 + FractionBits
) (
  input  logic                 clk_i,
  input  logic [4:0]           load_i,
  input  logic [5*InWidth-1:0] re_i,
  input  logic [5*InWidth-1:0] im_i,
  output logic [5*Width-1:0]   re_o,
  output logic [5*Width-1:0]   im_o
);

  localparam ExactBits = fftsim_pkg::max(TwiddleBits - 2, FractionBits);  // of a product
  localparam ExactWidth = InWidth + 3 + ExactBits;

  function automatic signed [ExactWidth-1:0] coefficient(input integer word);
    coefficient = ExactWidth'(32'(word << ExactBits - (TwiddleBits - 2)));
  endfunction

  localparam signed [ExactWidth-1:0] Sine72 = coefficient(fftsim_pkg::sine(1, 5, TwiddleBits));
  localparam signed [ExactWidth-1:0] Sine144 = coefficient(fftsim_pkg::sine(2, 5, TwiddleBits));
  localparam [31:0] RootFive = 32'h8f1bbcdc;  // with 30 fraction bits
  localparam signed [ExactWidth-1:0] HalfSpan =
      coefficient((RootFive >> 33 - TwiddleBits) + 1 >> 1);

  logic [2*Width-1:0] total;
  logic [4*ExactWidth-1:0] even, odd;

  // The constants are real, so re (0) and im (1) meet only in the last clock. Outer is of the
  // points 1 and 4, and inner of 2 and 3.
  for (genvar c = 0; c < 2; c++) begin : part
    logic signed [InWidth-1:0] x0, x1, x2, x3, x4, first_q, held_first_q;
    logic signed [InWidth:0] outer_sum_q, inner_sum_q, outer_q, inner_q, held_outer_q, held_inner_q;
    logic signed [InWidth+1:0] sum_q, spread_q;
    logic signed [InWidth+2:0] total_q, four_means_q, held_total_q;
    logic signed [ExactWidth-1:0] swing_q, outer_72_q, outer_144_q, inner_72_q, inner_144_q;
    logic signed [ExactWidth-1:0] mean, even1_q, even2_q, odd1_q, odd2_q;

    assign {x4, x3, x2, x1, x0} = c == 0 ? re_i : im_i;
    assign mean = ExactWidth'(four_means_q) <<< ExactBits - 2;

    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        first_q     <= x0;
        outer_sum_q <= (InWidth + 1)'(x1) + (InWidth + 1)'(x4);
        inner_sum_q <= (InWidth + 1)'(x2) + (InWidth + 1)'(x3);
        outer_q     <= (InWidth + 1)'(x1) - (InWidth + 1)'(x4);
        inner_q     <= (InWidth + 1)'(x2) - (InWidth + 1)'(x3);
      end
      if (load_i[1]) begin
        held_first_q <= first_q;
        sum_q        <= (InWidth + 2)'(outer_sum_q) + (InWidth + 2)'(inner_sum_q);
        spread_q     <= (InWidth + 2)'(outer_sum_q) - (InWidth + 2)'(inner_sum_q);
        held_outer_q <= outer_q;
        held_inner_q <= inner_q;
      end
      if (load_i[2]) begin
        total_q      <= (InWidth + 3)'(held_first_q) + (InWidth + 3)'(sum_q);
        four_means_q <= ((InWidth + 3)'(held_first_q) <<< 2) - (InWidth + 3)'(sum_q);
        swing_q      <= ExactWidth'(spread_q) * HalfSpan;
        outer_72_q   <= ExactWidth'(held_outer_q) * Sine72;
        outer_144_q  <= ExactWidth'(held_outer_q) * Sine144;
        inner_72_q   <= ExactWidth'(held_inner_q) * Sine72;
        inner_144_q  <= ExactWidth'(held_inner_q) * Sine144;
      end
      if (load_i[3]) begin
        held_total_q <= total_q;
        even1_q      <= mean + swing_q;
        even2_q      <= mean - swing_q;
        odd1_q       <= outer_72_q + inner_144_q;
        odd2_q       <= outer_144_q - inner_72_q;
      end
    end

    assign total[c*Width+:Width]              = Width'(held_total_q) << FractionBits;
    assign even[2*c*ExactWidth+:2*ExactWidth] = {even2_q, even1_q};
    assign odd[2*c*ExactWidth+:2*ExactWidth]  = {odd2_q, odd1_q};
  end

  fftsim_mirrored_results #(.Radix(5), .Width(Width), .Shift(ExactBits - FractionBits)) results (
    .clk_i, .load_i(load_i[4]), .total_i(total), .even_i(even), .odd_i(odd), .re_o, .im_o
  );

endmodule
