// A 16-point DFT across sixteen lanes, as 4 x 4. The bins come out in bit-reversed order, with
// two fraction bits, after three registers:
//   1. 4-point DFTs of every fourth input;
//   2. their products with the constants c + js: four in a lane, or two where a part is 0 or
//      the parts are equally large;
//   3. the sums of the products;
// and 4-point DFTs of neighbouring lanes follow.
module fftsim_dft16 #(
  parameter Width       = 16,
  parameter TwiddleBits = 16
) (
  input  logic                    clk_i,
  input  logic [2:0]              load_i,
  input  logic [16*Width-1:0]     re_i,
  input  logic [16*Width-1:0]     im_i,
  output logic [16*(Width+7)-1:0] re_o,
  output logic [16*(Width+7)-1:0] im_o
);

  localparam SumWidth = Width + 2;
  localparam RotatedWidth = SumWidth + 3;
  localparam Dropped = TwiddleBits - 4;  // fraction bits of a product that are not kept
  localparam ProductWidth = RotatedWidth + Dropped;

  logic [16*SumWidth-1:0] sum_re, sum_im;
  logic [16*RotatedWidth-1:0] rotated_re, rotated_im;

  (* mem2reg *) logic signed [SumWidth-1:0] sum_re_q[16], sum_im_q[16];
  (* mem2reg *) logic signed [ProductWidth-1:0] re_c_q[16], re_s_q[16], im_c_q[16], im_s_q[16];
  (* mem2reg *) logic [RotatedWidth-1:0] rotated_re_q[16], rotated_im_q[16];

  fftsim_dft4 #(.Lanes(16), .Width(Width), .Stride(4)) columns (
    .re_i, .im_i, .re_o(sum_re), .im_o(sum_im)
  );

  for (genvar i = 0; i < 16; i++) begin : lane
    localparam integer Sixteenths = i % 4 * fftsim_pkg::reverse_bits(i / 4, 2);
    localparam Cosine = fftsim_pkg::cosine(Sixteenths, 16, TwiddleBits);
    localparam Sine = fftsim_pkg::sine(-Sixteenths, 16, TwiddleBits);
    localparam signed [TwiddleBits-1:0] C = Cosine[TwiddleBits-1:0];
    localparam signed [TwiddleBits-1:0] S = Sine[TwiddleBits-1:0];

    logic signed [ProductWidth-1:0] re_c, re_s, im_c, im_s;
    logic [RotatedWidth-1:0] rotated_re_d, rotated_im_d;

    if (Sixteenths == 4) begin : no_cosine
      assign {re_c, im_c} = '0;
    end else begin : cosine
      always_ff @(posedge clk_i) begin
        if (load_i[1]) begin
          re_c_q[i] <= sum_re_q[i] * C;
          im_c_q[i] <= sum_im_q[i] * C;
        end
      end
      assign {re_c, im_c} = {re_c_q[i], im_c_q[i]};
    end

    if (Sixteenths == 0) begin : no_sine
      assign {re_s, im_s} = '0;
    end else if (Sixteenths % 4 == 2) begin : diagonal
      assign re_s = S == C ? re_c : -re_c;
      assign im_s = S == C ? im_c : -im_c;
    end else begin : sine
      always_ff @(posedge clk_i) begin
        if (load_i[1]) begin
          re_s_q[i] <= sum_re_q[i] * S;
          im_s_q[i] <= sum_im_q[i] * S;
        end
      end
      assign {re_s, im_s} = {re_s_q[i], im_s_q[i]};
    end

    fftsim_round_to_odd #(.OutWidth(RotatedWidth), .Shift(Dropped))
        round_re (.value_i(re_c - im_s), .value_o(rotated_re_d)),
        round_im (.value_i(re_s + im_c), .value_o(rotated_im_d));

    always_ff @(posedge clk_i) begin
      if (load_i[0]) begin
        sum_re_q[i] <= sum_re[i*SumWidth+:SumWidth];
        sum_im_q[i] <= sum_im[i*SumWidth+:SumWidth];
      end
      if (load_i[2]) begin
        rotated_re_q[i] <= rotated_re_d;
        rotated_im_q[i] <= rotated_im_d;
      end
    end

    assign rotated_re[i*RotatedWidth+:RotatedWidth] = rotated_re_q[i];
    assign rotated_im[i*RotatedWidth+:RotatedWidth] = rotated_im_q[i];
  end

  fftsim_dft4 #(.Lanes(16), .Width(RotatedWidth), .Stride(1)) rows (
    .re_i(rotated_re), .im_i(rotated_im), .re_o, .im_o
  );

endmodule
