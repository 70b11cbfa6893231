// Sums and differences of the lanes that lie Distance apart: the sum goes to the lower lane of
// each pair. Where bit i of TurnLanes is set, the difference in lane i is multiplied by -j.
// Combinational: one adder.
module fftsim_dft2 #(
  parameter Lanes     = 8,
  parameter Width     = 16,
  parameter Distance  = 1,
  parameter TurnLanes = 0
) (
  input  logic [Lanes*Width-1:0]     re_i,
  input  logic [Lanes*Width-1:0]     im_i,
  output logic [Lanes*(Width+1)-1:0] re_o,
  output logic [Lanes*(Width+1)-1:0] im_o
);

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Low = i & ~Distance;
    localparam High = i | Distance;

    logic signed [Width-1:0] a_re, a_im, b_re, b_im;
    logic signed [Width:0] re, im;

    assign a_re = re_i[Low*Width+:Width];
    assign a_im = im_i[Low*Width+:Width];
    assign b_re = re_i[High*Width+:Width];
    assign b_im = im_i[High*Width+:Width];

    if (i == Low) begin : sum
      assign re = a_re + b_re;
      assign im = a_im + b_im;
    end else if (TurnLanes[i]) begin : turned_difference
      assign re = a_im - b_im;
      assign im = b_re - a_re;
    end else begin : difference
      assign re = a_re - b_re;
      assign im = a_im - b_im;
    end

    assign re_o[i*(Width+1)+:Width+1] = re;
    assign im_o[i*(Width+1)+:Width+1] = im;
  end

endmodule
