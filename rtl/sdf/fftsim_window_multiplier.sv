// Multiplies each sample of a frame by its weight, from a ROM. The named windows are periodic.
// Latency: 3 clocks, for the factors, the products and the rounding.
module fftsim_window_multiplier #(
  parameter Size        = 1024,
  parameter Lanes       = 1,
  parameter InWidth     = 16,
  parameter OutWidth    = 20,
  parameter GuardBits   = 3,
  parameter TwiddleBits = 16,
  parameter TagBits     = 1,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Window      = fftsim_sdf_pkg::Hann,
  parameter Weights     = 0  // for WindowTable: a coefficient for each sample, the first lowest
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [TagBits-1:0]        tag_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [TagBits-1:0]        tag_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam Groups = Size / Lanes;
  localparam ProductWidth = InWidth + TwiddleBits - 1;

  // A named window is A0 - A1 cos(x) + A2 cos(2 x) - A3 cos(3 x).
  localparam IsHann = Window == fftsim_sdf_pkg::Hann;
  localparam IsHamming = Window == fftsim_sdf_pkg::Hamming;
  localparam IsBlackmanHarris = Window == fftsim_sdf_pkg::BlackmanHarris;
  localparam real A0 = IsHann ? 0.5 : IsHamming ? 0.54 : 0.35875;
  localparam real A1 = IsHann ? 0.5 : IsHamming ? 0.46 : 0.48829;
  localparam real A2 = IsBlackmanHarris ? 0.14128 : 0.0;
  localparam real A3 = IsBlackmanHarris ? 0.01168 : 0.0;
  localparam real Step = 6.283185307179586 / Size;

  function automatic [TwiddleBits-1:0] named_weight(input integer n);
    named_weight = TwiddleBits'($rtoi($floor(0.5 + (1 << (TwiddleBits - 2)) *
        (A0 - A1 * $cos(Step * n) + A2 * $cos(Step * (2 * n)) - A3 * $cos(Step * (3 * n))))));
  endfunction

  (* mem2reg *) logic signed [InWidth-1:0] x_re_q[Lanes], x_im_q[Lanes];
  (* mem2reg *) logic signed [TwiddleBits-1:0] weight_q[Lanes];
  (* mem2reg *) logic signed [ProductWidth-1:0] product_re_q[Lanes], product_im_q[Lanes];
  logic [Lanes*ProductWidth-1:0] product_re, product_im;
  logic [$clog2(Groups)-1:0] count_q;
  logic [TagBits-1:0] tag;
  logic [1:0] load;
  logic valid, overflow;

  fftsim_side_band #(.Depth(2), .TagBits(TagBits)) side_band (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .tag_i,
    .load_o(load), .valid_o(valid), .overflow_o(overflow), .tag_o(tag)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) count_q <= '0;
    else if (load[0]) count_q <= count_q + 1'b1;
  end

  for (genvar i = 0; i < Lanes; i++) begin : lane
    logic [TwiddleBits-1:0] rom[Groups];

    if (Window == fftsim_sdf_pkg::WindowTable) begin : given
      // Icarus would put a wide constant together anew for each word.
      initial begin : fill
        logic [Size*TwiddleBits-1:0] weights;
        weights = (Size * TwiddleBits)'(Weights);
        for (int s = 0; s < Groups; s++) rom[s] = weights[(Lanes*s+i)*TwiddleBits+:TwiddleBits];
      end
    end else begin : named
      initial for (int s = 0; s < Groups; s++) rom[s] = named_weight(Lanes * s + i);
    end

    always_ff @(posedge clk_i) begin
      if (load[0]) begin
        x_re_q[i]   <= re_i[i*InWidth+:InWidth];
        x_im_q[i]   <= im_i[i*InWidth+:InWidth];
        weight_q[i] <= rom[count_q];
      end
      if (load[1]) begin
        product_re_q[i] <= x_re_q[i] * weight_q[i];
        product_im_q[i] <= x_im_q[i] * weight_q[i];
      end
    end

    assign product_re[i*ProductWidth+:ProductWidth] = product_re_q[i];
    assign product_im[i*ProductWidth+:ProductWidth] = product_im_q[i];
  end

  fftsim_scaler #(
    .Lanes(Lanes), .InWidth(ProductWidth), .OutWidth(OutWidth),
    .Shift(TwiddleBits - 2 - GuardBits), .TagBits(TagBits), .CanOverflow(0), .Rounding(Rounding)
  ) scaler (
    .clk_i, .rst_ni, .enable_i, .valid_i(valid), .overflow_i(overflow), .tag_i(tag),
    .re_i(product_re), .im_i(product_im), .valid_o, .overflow_o, .tag_o, .re_o, .im_o
  );

endmodule
