// Multiplies each lane by its twiddle, and rounds the exact product once, as fftsim_scaler says.
// Latency: 4 clocks, or 5 with three multipliers.
module fftsim_stage_rotator #(
  parameter Lanes         = 1,
  parameter InWidth       = 18,
  parameter OutWidth      = 20,
  parameter TwiddleBits   = 16,
  parameter Multipliers   = 4,
  parameter ByLane        = 0,
  parameter integer Shift = 13,
  parameter ShiftBits     = 0,
  parameter TagBits       = 1,
  parameter CanOverflow   = 0,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,
  localparam Twiddles = ByLane != 0 ? Lanes : 1
) (
  input  logic                            clk_i,
  input  logic                            rst_ni,
  input  logic                            enable_i,
  input  logic                            valid_i,
  input  logic                            overflow_i,
  input  logic [ShiftBits+TagBits-1:0]    tag_i,
  input  logic [Lanes*InWidth-1:0]        re_i,
  input  logic [Lanes*InWidth-1:0]        im_i,
  input  logic [Twiddles*TwiddleBits-1:0] twiddle_re_i,
  input  logic [Twiddles*TwiddleBits-1:0] twiddle_im_i,
  output logic                            valid_o,
  output logic                            overflow_o,
  output logic [TagBits-1:0]              tag_o,
  output logic [Lanes*OutWidth-1:0]       re_o,
  output logic [Lanes*OutWidth-1:0]       im_o
);

  localparam Depth = Multipliers == 3 ? 4 : 3;
  localparam SumWidth = InWidth + TwiddleBits - 1;

  logic [Lanes*SumWidth-1:0] re, im;
  logic [ShiftBits+TagBits-1:0] tag;
  logic [Depth-1:0] load;
  logic valid, overflow;

  fftsim_side_band #(.Depth(Depth), .TagBits(ShiftBits + TagBits)) side_band (
    .clk_i, .rst_ni, .enable_i, .valid_i, .overflow_i, .tag_i,
    .load_o(load), .valid_o(valid), .overflow_o(overflow), .tag_o(tag)
  );

  fftsim_rotator_products #(
    .Lanes(Lanes), .Width(InWidth), .TwiddleBits(TwiddleBits), .Multipliers(Multipliers),
    .ByLane(ByLane)
  ) products (
    .clk_i, .load_i(load), .re_i, .im_i, .twiddle_re_i, .twiddle_im_i, .re_o(re), .im_o(im)
  );

  fftsim_scaler #(
    .Lanes(Lanes), .InWidth(SumWidth), .OutWidth(OutWidth), .Shift(Shift), .ShiftBits(ShiftBits),
    .MostShift(2 ** ShiftBits - 1), .TagBits(TagBits), .CanOverflow(CanOverflow),
    .Rounding(Rounding), .Saturate(Saturate)
  ) scaler (
    .clk_i, .rst_ni, .enable_i, .valid_i(valid), .overflow_i(overflow), .tag_i(tag),
    .re_i(re), .im_i(im), .valid_o, .overflow_o, .tag_o, .re_o, .im_o
  );

endmodule
