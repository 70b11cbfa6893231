// Takes the groups X(t + G k) in any order, and gives X(Lanes s + i) in lane i of step s.
// Latency: G + 1 clocks, for G = 2^GroupBits groups.
module fftsim_sequencer #(
  parameter Lanes     = 8,
  parameter GroupBits = 3,
  parameter Width     = 16
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [GroupBits-1:0]   group_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam ExchangeBits = fftsim_pkg::min(LaneBits, GroupBits);

  logic [Lanes*Width-1:0] re, im;
  logic [GroupBits-1:0] position;
  logic unused_reading;

  // The low bits of t and the top bits of k change places, so wiring puts them where the
  // reorder exchanges bits: at the top of the position and at the bottom of the lane number.
  assign position = group_i << GroupBits - ExchangeBits | group_i >> ExchangeBits;

  for (genvar i = 0; i < Lanes; i++) begin : lane
    localparam Source = (i << LaneBits - ExchangeBits | i >> ExchangeBits) % Lanes;
    assign re[i*Width+:Width] = re_i[Source*Width+:Width];
    assign im[i*Width+:Width] = im_i[Source*Width+:Width];
  end

  fftsim_frame_reorder #(
    .Lanes(Lanes), .Width(Width), .SpanBits(GroupBits), .ExchangeBits(ExchangeBits),
    .PermuteWrites(1)
  ) reorder (
    .clk_i, .rst_ni, .enable_i,
    .position_i(position),
    .valid_i, .overflow_i, .re_i(re), .im_i(im),
    .reading_o(unused_reading),
    .valid_o, .overflow_o, .re_o, .im_o
  );

endmodule
