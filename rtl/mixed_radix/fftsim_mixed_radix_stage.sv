// A butterfly, and the rounding behind it. That is a rotator unless the stage ends its dimension in
// every size.
module fftsim_mixed_radix_stage #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Prime       = 2,
  parameter Digit       = 0,
  parameter InWidth     = 16,
  parameter OutWidth    = 20,
  parameter MissingBits = 4,  // guard bits that the input lacks
  parameter Grows       = 0,  // 0: it shifts as full scaling does
  parameter TwiddleBits = 16,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes)
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  output logic                enable_o,
  input  logic                valid_i,
  input  logic                overflow_i,
  input  logic [TagBits-1:0]  tag_i,
  input  logic [InWidth-1:0]  re_i,
  input  logic [InWidth-1:0]  im_i,
  input  logic                enable_i,
  output logic                valid_o,
  output logic                overflow_o,
  output logic [TagBits-1:0]  tag_o,
  output logic [OutWidth-1:0] re_o,
  output logic [OutWidth-1:0] im_o
);

  localparam Turn = Prime ** (fftsim_sizes_pkg::most_digits(Sizes, Prime) - Digit);
  localparam Radix = Prime == 2 && Turn > 2 ? 4 : Prime;
  localparam FractionBits = Prime == 2 ? 0 : fftsim_sizes_pkg::ButterflyBits + MissingBits;
  localparam Width = InWidth + $clog2(Radix) + FractionBits;

  // The least shift is wired, and the rest goes on top of the tag.
  localparam Field = fftsim_sizes_pkg::FullShift;
  localparam LeastShift = Grows != 0 ? 0 : fftsim_sizes_pkg::least(Sizes, Field, Prime, Digit);
  localparam MostShift = Grows != 0 ? 0 : fftsim_sizes_pkg::most(Sizes, Field, Prime, Digit);
  localparam ShiftBits = $clog2(MostShift - LeastShift + 1);
  localparam integer Shift = FractionBits - MissingBits + LeastShift;

  logic [Width-1:0] re, im;
  logic [ShiftBits+TagBits-1:0] tag;
  logic valid, overflow;

  if (Prime == 2) begin : even
    fftsim_even_butterfly #(
      .Sizes(Sizes), .Radix(Radix), .Digit(Digit), .InWidth(InWidth), .ShiftBits(ShiftBits)
    ) butterfly (
      .clk_i, .rst_ni, .enable_o, .valid_i, .overflow_i, .tag_i, .re_i, .im_i, .enable_i,
      .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
    );
  end else begin : odd
    fftsim_odd_butterfly #(
      .Sizes(Sizes), .Radix(Radix), .Digit(Digit), .InWidth(InWidth), .FractionBits(FractionBits),
      .TwiddleBits(TwiddleBits), .ShiftBits(ShiftBits)
    ) butterfly (
      .clk_i, .rst_ni, .enable_o, .valid_i, .overflow_i, .tag_i, .re_i, .im_i, .enable_i,
      .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
    );
  end

  if (Turn > Radix) begin : turned
    logic [TwiddleBits-1:0] twiddle_re, twiddle_im;

    fftsim_strided_twiddle_rom #(
      .Sizes(Sizes), .Radix(Radix), .Digit(Digit), .TwiddleBits(TwiddleBits)
    ) twiddle_rom (
      .clk_i, .rst_ni, .enable_i, .valid_i(valid), .tag_i(tag[TagBits-1:0]),
      .re_o(twiddle_re), .im_o(twiddle_im)
    );

    fftsim_stage_rotator #(
      .InWidth(Width), .OutWidth(OutWidth), .TwiddleBits(TwiddleBits),
      .Shift(TwiddleBits - 2 + Shift), .ShiftBits(ShiftBits), .TagBits(TagBits), .Rounding(Rounding)
    ) rotator (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im),
      .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im), .valid_o, .overflow_o, .tag_o, .re_o,
      .im_o
    );
  end else begin : bare
    fftsim_scaler #(
      .InWidth(Width), .OutWidth(OutWidth), .Shift(Shift), .ShiftBits(ShiftBits),
      .MostShift(2 ** ShiftBits - 1), .TagBits(TagBits), .CanOverflow(0), .Rounding(Rounding)
    ) rounder (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im),
      .valid_o, .overflow_o, .tag_o, .re_o, .im_o
    );
  end

endmodule
