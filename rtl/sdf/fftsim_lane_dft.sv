// The DFT across the lanes, at full width and with its bins in natural order. From 8 lanes on they
// have two fraction bits. Latency: 1 clock up to 4 lanes, 3 clocks for 8, and 4 for 16.
module fftsim_lane_dft #(
  parameter Lanes       = 4,
  parameter InWidth     = 20,
  parameter TwiddleBits = 16,
  parameter TagBits     = 1,
  localparam Width = InWidth + $clog2(Lanes) + (Lanes > 4 ? 3 : 0)
) (
  input  logic                     clk_i,
  input  logic                     rst_ni,
  input  logic                     enable_i,
  input  logic                     valid_i,
  input  logic                     overflow_i,
  input  logic [TagBits-1:0]       tag_i,
  input  logic [Lanes*InWidth-1:0] re_i,
  input  logic [Lanes*InWidth-1:0] im_i,
  output logic                     valid_o,
  output logic                     overflow_o,
  output logic [TagBits-1:0]       tag_o,
  output logic [Lanes*Width-1:0]   re_o,
  output logic [Lanes*Width-1:0]   im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam Depth = Lanes > 4 ? LaneBits : 1;

  logic [Lanes*Width-1:0] re, im;  // in bit-reversed order
  logic [Depth-1:0] load;

  fftsim_side_band #(.Depth(Depth), .TagBits(TagBits)) side_band (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .tag_i,
    .load_o(load), .valid_o, .overflow_o, .tag_o
  );

  if (Lanes == 2) begin : radix2
    fftsim_dft2 #(.Lanes(2), .Width(InWidth)) dft (.re_i, .im_i, .re_o(re), .im_o(im));
  end
  if (Lanes == 4) begin : radix4
    fftsim_dft4 #(.Lanes(4), .Width(InWidth)) dft (.re_i, .im_i, .re_o(re), .im_o(im));
  end
  if (Lanes == 8) begin : radix8
    fftsim_dft8 #(.Lanes(8), .Width(InWidth), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[1:0]), .re_i, .im_i, .re_o(re), .im_o(im)
    );
  end
  if (Lanes == 16) begin : radix16
    fftsim_dft16 #(.Width(InWidth), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[2:0]), .re_i, .im_i, .re_o(re), .im_o(im)
    );
  end

  (* mem2reg *) logic [Width-1:0] re_q[Lanes], im_q[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Source = fftsim_pkg::reverse_bits(i, LaneBits);

    always_ff @(posedge clk_i) begin
      if (load[Depth-1]) {im_q[i], re_q[i]} <= {im[Source*Width+:Width], re[Source*Width+:Width]};
    end

    assign {im_o[i*Width+:Width], re_o[i*Width+:Width]} = {im_q[i], re_q[i]};
  end

endmodule
