// 8-point DFTs of each eight neighbouring lanes. The bins come out in bit-reversed order, with
// two fraction bits, after two registers:
//   1. 4-point DFTs of the even and of the odd inputs; the sums for the rotations by (+-1 - j);
//   2. the four multiplications by 1 / sqrt(2);
// and one more adder combines the halves.
module fftsim_dft8 #(
  parameter Lanes       = 8,
  parameter Width       = 16,
  parameter TwiddleBits = 16
) (
  input  logic                       clk_i,
  input  logic [1:0]                 load_i,
  input  logic [Lanes*Width-1:0]     re_i,
  input  logic [Lanes*Width-1:0]     im_i,
  output logic [Lanes*(Width+6)-1:0] re_o,
  output logic [Lanes*(Width+6)-1:0] im_o
);

  localparam HalfWidth = Width + 2;
  localparam SumWidth = HalfWidth + 1;
  localparam RotatedWidth = SumWidth + 2;
  localparam Dropped = TwiddleBits - 4;  // fraction bits of a product that are not kept
  localparam Cosine = fftsim_pkg::cosine(1, 8, TwiddleBits);
  localparam signed [TwiddleBits-1:0] RootHalf = Cosine[TwiddleBits-1:0];

  logic [Lanes*HalfWidth-1:0] half_re, half_im;
  logic [Lanes*RotatedWidth-1:0] rotated_re, rotated_im;

  (* mem2reg *) logic signed [SumWidth-1:0] sum_re_q[Lanes], sum_im_q[Lanes];
  (* mem2reg *) logic [RotatedWidth-1:0] rotated_re_q[Lanes], rotated_im_q[Lanes];

  fftsim_dft4 #(.Lanes(Lanes), .Width(Width), .Stride(2)) halves (
    .re_i, .im_i, .re_o(half_re), .im_o(half_im)
  );

  for (genvar i = 0; i < Lanes; i++) begin : lane
    // This lane is rotated by so many eighths of a turn.
    localparam Eighths = i % 2 * fftsim_pkg::reverse_bits(i / 2, 2);

    logic signed [SumWidth-1:0] re, im;
    logic [RotatedWidth-1:0] rotated_re_d, rotated_im_d;

    assign re = SumWidth'($signed(half_re[i*HalfWidth+:HalfWidth]));
    assign im = SumWidth'($signed(half_im[i*HalfWidth+:HalfWidth]));

    if (Eighths % 2 == 0) begin : exact
      assign rotated_re_d = {sum_re_q[i], 2'b00};
      assign rotated_im_d = {sum_im_q[i], 2'b00};
    end else begin : scaled
      // The constant carries the sign of -(re + im), which would cost a fourth adder.
      localparam signed [TwiddleBits-1:0] ImFactor = Eighths == 3 ? -RootHalf : RootHalf;

      logic signed [RotatedWidth+Dropped-1:0] product_re, product_im;

      assign product_re = sum_re_q[i] * RootHalf;
      assign product_im = sum_im_q[i] * ImFactor;

      fftsim_round_to_odd #(.OutWidth(RotatedWidth), .Shift(Dropped))
          round_re (.value_i(product_re), .value_o(rotated_re_d)),
          round_im (.value_i(product_im), .value_o(rotated_im_d));
    end

    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        sum_re_q[i] <= Eighths == 0 ? re : Eighths == 1 ? re + im : Eighths == 2 ? im : im - re;
        sum_im_q[i] <= Eighths == 0 ? im : Eighths == 1 ? im - re : Eighths == 2 ? -re : re + im;
      end
      if (load_i[1]) begin
        rotated_re_q[i] <= rotated_re_d;
        rotated_im_q[i] <= rotated_im_d;
      end
    end

    assign rotated_re[i*RotatedWidth+:RotatedWidth] = rotated_re_q[i];
    assign rotated_im[i*RotatedWidth+:RotatedWidth] = rotated_im_q[i];
  end

  fftsim_dft2 #(.Lanes(Lanes), .Width(RotatedWidth)) combine (
    .re_i(rotated_re), .im_i(rotated_im), .re_o, .im_o
  );

endmodule
