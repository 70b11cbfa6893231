// DFTs across each 2^RadixBits neighbouring lanes, bins in natural order, divided by 2^Shift and
// rounded once. With `rotate_i`, lane k of the result takes bin k + 1 instead of bin k.
// Latency: 1 clock up to radix 4, 3 clocks at radix 8, 4 at radix 16.
module fftsim_butterfly #(
  parameter Lanes       = 8,
  parameter RadixBits   = 3,
  parameter InWidth     = 16,
  parameter OutWidth    = 19,
  parameter Shift       = 1,  // negative: the result gains fraction bits
  parameter TwiddleBits = 16,
  parameter Inverse     = 0,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      rotate_i,  // for the beat that enters the output register
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam Radix = 2 ** RadixBits;
  localparam Latency = fftsim_parallel_pkg::butterfly_latency(RadixBits);
  localparam Appended = fftsim_pkg::max(0, -Shift);
  localparam Width = InWidth + Appended;
  // Rotations add two fraction bits, and one integer bit since they grow a component.
  localparam FractionBits = Radix > 4 ? 2 : 0;
  localparam BinWidth = Width + RadixBits + (Radix > 4 ? 3 : 0);

  logic [Latency-1:0] load;
  logic [2*Lanes-1:0] overflows;

  fftsim_beat_flags #(.Depth(Latency)) flags (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i,
    .result_overflow_i(|overflows),
    .load_o           (load),
    .valid_o, .overflow_o
  );

  // The inverse DFT is the forward one with re and im exchanged on both sides.
  logic [Lanes*Width-1:0] x_re, x_im;
  logic [Lanes*BinWidth-1:0] y_re, y_im, bins_re, bins_im;

  for (genvar i = 0; i < Lanes; i++) begin : operand
    logic [Width-1:0] re, im;

    assign re = Width'(re_i[i*InWidth+:InWidth]) << Appended;
    assign im = Width'(im_i[i*InWidth+:InWidth]) << Appended;
    assign x_re[i*Width+:Width] = Inverse != 0 ? im : re;
    assign x_im[i*Width+:Width] = Inverse != 0 ? re : im;
  end

  assign bins_re = Inverse != 0 ? y_im : y_re;
  assign bins_im = Inverse != 0 ? y_re : y_im;

  if (Radix == 2) begin : radix2
    fftsim_dft2 #(.Lanes(Lanes), .Width(Width)) dft (
      .re_i(x_re), .im_i(x_im), .re_o(y_re), .im_o(y_im)
    );
  end
  if (Radix == 4) begin : radix4
    fftsim_dft4 #(.Lanes(Lanes), .Width(Width)) dft (
      .re_i(x_re), .im_i(x_im), .re_o(y_re), .im_o(y_im)
    );
  end
  if (Radix == 8) begin : radix8
    fftsim_dft8 #(.Lanes(Lanes), .Width(Width), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[1:0]), .re_i(x_re), .im_i(x_im), .re_o(y_re), .im_o(y_im)
    );
  end
  if (Radix == 16) begin : radix16
    fftsim_dft16 #(.Width(Width), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[2:0]), .re_i(x_re), .im_i(x_im), .re_o(y_re), .im_o(y_im)
    );
  end

  (* mem2reg *) logic [OutWidth-1:0] re_d[Lanes], im_d[Lanes], re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Source = i / Radix * Radix + fftsim_pkg::reverse_bits(i, RadixBits);
    localparam Next = (i + 1) % Lanes;

    logic [OutWidth-1:0] re, im;

    fftsim_requantize #(
      .InWidth(BinWidth), .Shift(Shift + Appended + FractionBits), .OutWidth(OutWidth),
      .Rounding(Rounding), .Saturate(Saturate)
    ) round_re (
      .value_i(bins_re[Source*BinWidth+:BinWidth]), .value_o(re), .overflow_o(overflows[2*i])
    ), round_im (
      .value_i(bins_im[Source*BinWidth+:BinWidth]), .value_o(im), .overflow_o(overflows[2*i+1])
    );

    assign re_d[i] = re;
    assign im_d[i] = im;

    always_ff @(posedge clk_i) begin
      if (load[Latency-1]) begin
        re_q[i] <= rotate_i ? re_d[Next] : re_d[i];
        im_q[i] <= rotate_i ? im_d[Next] : im_d[i];
      end
    end

    assign re_o[i*OutWidth+:OutWidth] = re_q[i];
    assign im_o[i*OutWidth+:OutWidth] = im_q[i];
  end

endmodule
