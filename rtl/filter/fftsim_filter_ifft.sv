// The filter's inverse FFT, which divides by the size: the stages of fftsim_filter_fft backwards.
// Groups enter as that FFT gives them, and samples leave in time order.
module fftsim_filter_ifft #(
  parameter Lanes       = 8,
  parameter GroupBits   = 3,
  parameter OutWidth    = 17,  // a sample with its headroom
  parameter GuardBits   = 3,
  parameter TwiddleBits = 16,
  parameter Mirrored    = 0,
  parameter Rounding    = fftsim_pkg::RoundConvergent,
  parameter Saturate    = 1,
  parameter InWidth     = OutWidth + fftsim_filter_pkg::growth(6, GuardBits)  // of the spectrum
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic                      enable_i,
  input  logic                      rom_reading_i,
  input  logic [GroupBits-1:0]      rom_group_i,
  input  logic [GroupBits-1:0]      write_group_i,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam Stages = fftsim_parallel_pkg::stages(GroupBits, LaneBits);

  // `word[j]` is like the word after j stages of the FFT. Undoing stage j + 1 makes it.
  for (genvar j = 0; j <= Stages; j++) begin : word
    localparam integer Done = fftsim_parallel_pkg::bits_done(j, GroupBits, LaneBits);
    localparam integer Width = OutWidth + fftsim_filter_pkg::growth(Done, GuardBits);

    logic reading, valid, overflow;
    logic [Lanes*Width-1:0] re, im;
  end

  assign word[Stages].reading  = rom_reading_i;
  assign word[Stages].valid    = valid_i;
  assign word[Stages].overflow = overflow_i;
  assign word[Stages].re       = re_i;
  assign word[Stages].im       = im_i;

  for (genvar j = 1; j <= Stages; j++) begin : stage
    localparam integer DoneBefore = fftsim_parallel_pkg::bits_done(j - 1, GroupBits, LaneBits);
    localparam integer Done = fftsim_parallel_pkg::bits_done(j, GroupBits, LaneBits);
    localparam integer Wide = OutWidth + fftsim_filter_pkg::growth(Done, GuardBits);
    localparam integer Narrow = OutWidth + fftsim_filter_pkg::growth(DoneBefore, GuardBits);

    fftsim_inverse_stage #(
      .Stage(j), .Lanes(Lanes), .GroupBits(GroupBits),
      .InWidth(Wide), .OutWidth(Narrow), .Shift(Wide - Narrow),
      .TwiddleBits(TwiddleBits), .Mirrored(Mirrored), .Rounding(Rounding), .Saturate(Saturate)
    ) blocks (
      .clk_i, .rst_ni, .enable_i, .rom_group_i, .write_group_i,
      .reading_i(word[j].reading), .valid_i(word[j].valid), .overflow_i(word[j].overflow),
      .re_i(word[j].re), .im_i(word[j].im),
      .reading_o(word[j-1].reading), .valid_o(word[j-1].valid), .overflow_o(word[j-1].overflow),
      .re_o(word[j-1].re), .im_o(word[j-1].im)
    );
  end

  logic unused_reading;

  assign unused_reading = word[0].reading;
  assign valid_o        = word[0].valid;
  assign overflow_o     = word[0].overflow;
  assign re_o           = word[0].re;
  assign im_o           = word[0].im;

endmodule
