// The DFT of 3 points. The cosine, -1/2, acts on the sum of the mirrored samples, and the sine on
// their difference. Latency: 3 clocks.
module fftsim_dft3 #(
  parameter InWidth      = 20,
  parameter FractionBits = 2,  // that the results keep, rounded to odd
  parameter TwiddleBits  = 16,
  localparam Width = InWidth + 2 + FractionBits
) (
  input  logic                 clk_i,
  input  logic [2:0]           load_i,
  input  logic [3*InWidth-1:0] re_i,
  input  logic [3*InWidth-1:0] im_i,
  output logic [3*Width-1:0]   re_o,
  output logic [3*Width-1:0]   im_o
);

  localparam ExactBits = fftsim_pkg::max(TwiddleBits - 2, FractionBits);  // of a product
  localparam ExactWidth = InWidth + 2 + ExactBits;

  function automatic signed [ExactWidth-1:0] coefficient(input integer word);
    coefficient = ExactWidth'(32'(word << ExactBits - (TwiddleBits - 2)));
  endfunction

  localparam signed [ExactWidth-1:0] Sine120 = coefficient(fftsim_pkg::sine(1, 3, TwiddleBits));

  logic [2*Width-1:0] total;
  logic [2*ExactWidth-1:0] even, odd;

  // The constants are real, so re (0) and im (1) meet only in the last clock.
  for (genvar c = 0; c < 2; c++) begin : part
    logic signed [InWidth-1:0] x0, x1, x2, first_q;
    logic signed [InWidth:0] sum_q, difference_q;
    logic signed [InWidth+1:0] total_q, twice_even_q;
    logic signed [ExactWidth-1:0] odd_q;

    assign {x2, x1, x0} = c == 0 ? re_i : im_i;

    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        first_q      <= x0;
        sum_q        <= (InWidth + 1)'(x1) + (InWidth + 1)'(x2);
        difference_q <= (InWidth + 1)'(x1) - (InWidth + 1)'(x2);
      end
      if (load_i[1]) begin
        total_q      <= (InWidth + 2)'(first_q) + (InWidth + 2)'(sum_q);
        twice_even_q <= ((InWidth + 2)'(first_q) <<< 1) - (InWidth + 2)'(sum_q);
        odd_q        <= ExactWidth'(difference_q) * Sine120;
      end
    end

    assign total[c*Width+:Width]          = Width'(total_q) << FractionBits;
    assign even[c*ExactWidth+:ExactWidth] = ExactWidth'(twice_even_q) << ExactBits - 1;
    assign odd[c*ExactWidth+:ExactWidth]  = odd_q;
  end

  fftsim_mirrored_results #(.Radix(3), .Width(Width), .Shift(ExactBits - FractionBits)) results (
    .clk_i, .load_i(load_i[2]), .total_i(total), .even_i(even), .odd_i(odd), .re_o, .im_o
  );

endmodule
