// Two stages, a rotator, and a skid buffer that stalls them. Where GroupBits is odd, the first pair
// has only its second stage. On one lane the last pair has no twiddles: it then ends with its
// stages, rounds nothing, and shares the enable of what follows.
module fftsim_sdf_pair #(
  parameter Lanes         = 1,
  parameter GroupBits     = 10,
  parameter DelayBits     = 8,  // of the second stage
  parameter InWidth       = 16,
  parameter OutWidth      = 20,
  parameter TwiddleBits   = 16,
  parameter Multipliers   = 4,
  parameter integer Shift = 13,  // these four as for fftsim_scaler
  parameter ShiftBits     = 0,
  parameter TagBits       = 1,
  parameter CanOverflow   = 0,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,
  parameter Runtime       = 0,
  parameter RamDelay      = 8,
  localparam InTagBits = ShiftBits + TagBits
) (
  input  logic                      clk_i,
  input  logic                      rst_ni,
  input  logic [4:0]                group_bits_i,
  input  logic                      resized_i,
  output logic                      enable_o,
  input  logic                      valid_i,
  input  logic                      overflow_i,
  input  logic [InTagBits-1:0]      tag_i,
  input  logic [Lanes*InWidth-1:0]  re_i,
  input  logic [Lanes*InWidth-1:0]  im_i,
  input  logic                      enable_i,
  output logic                      valid_o,
  output logic                      overflow_o,
  output logic [TagBits-1:0]        tag_o,
  output logic [Lanes*OutWidth-1:0] re_o,
  output logic [Lanes*OutWidth-1:0] im_o
);

  localparam HasFirst = DelayBits + 1 < GroupBits;
  localparam MidWidth = InWidth + (HasFirst ? 1 : 0);
  localparam Width = MidWidth + 1;
  localparam PlaceBits = fftsim_pkg::max(1, DelayBits);
  localparam [PlaceBits-1:0] LastPlace = PlaceBits'(2 ** DelayBits - 1);

  logic [Lanes*MidWidth-1:0] mid_re, mid_im;
  logic [Lanes*Width-1:0] re, im;
  logic [InTagBits-1:0] mid_tag, tag;
  logic mid_valid, mid_overflow, valid, overflow, unused_second_ready;

  // A frame of at most D beats passes a stage by. All frames inside have one size, so none waits.
  if (HasFirst) begin : whole
    logic unused_ready;

    fftsim_delay_stage #(
      .Lanes(Lanes), .InWidth(InWidth), .Delay(2 ** (DelayBits + 1)), .TagBits(InTagBits),
      .RamDelay(RamDelay)
    ) first (
      .clk_i, .rst_ni, .enable_i(enable_o), .ready_o(unused_ready),
      .last_place_i({(DelayBits + 1){1'b1}}), .held_last_place_i({(DelayBits + 1){1'b1}}),
      .passes_i(Runtime != 0 && group_bits_i <= 5'(DelayBits + 1)), .turns_i(1'b1),
      .valid_i, .overflow_i, .tag_i, .re_i, .im_i,
      .valid_o(mid_valid), .overflow_o(mid_overflow), .tag_o(mid_tag), .re_o(mid_re), .im_o(mid_im)
    );
  end else begin : half
    assign {mid_valid, mid_overflow, mid_tag} = {valid_i, overflow_i, tag_i};
    assign {mid_re, mid_im} = {re_i, im_i};
  end

  fftsim_delay_stage #(
    .Lanes(Lanes), .InWidth(MidWidth), .Delay(2 ** DelayBits), .TagBits(InTagBits),
    .RamDelay(RamDelay)
  ) second (
    .clk_i, .rst_ni, .enable_i(enable_o), .ready_o(unused_second_ready),
    .last_place_i(LastPlace), .held_last_place_i(LastPlace),
    .passes_i(Runtime != 0 && group_bits_i <= 5'(DelayBits)), .turns_i(1'b0),
    .valid_i(mid_valid), .overflow_i(mid_overflow), .tag_i(mid_tag), .re_i(mid_re), .im_i(mid_im),
    .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
  );

  if (DelayBits > 0 || Lanes > 1) begin : turned
    localparam Twiddles = DelayBits == 0 ? Lanes : 1;

    logic [Twiddles*TwiddleBits-1:0] twiddle_re, twiddle_im;
    logic [Lanes*OutWidth-1:0] rotated_re, rotated_im;
    logic [TagBits-1:0] rotated_tag;
    logic rotated_valid, rotated_overflow;

    fftsim_sdf_twiddle_rom #(
      .Lanes(Lanes), .GroupBits(GroupBits), .DelayBits(DelayBits), .TwiddleBits(TwiddleBits)
    ) twiddle_rom (
      .clk_i, .rst_ni, .enable_i(enable_o), .valid_i(valid), .group_bits_i, .resized_i,
      .re_o(twiddle_re), .im_o(twiddle_im)
    );

    fftsim_stage_rotator #(
      .Lanes(Lanes), .InWidth(Width), .OutWidth(OutWidth), .TwiddleBits(TwiddleBits),
      .Multipliers(Multipliers), .ByLane(DelayBits == 0), .Shift(Shift), .ShiftBits(ShiftBits),
      .TagBits(TagBits), .CanOverflow(CanOverflow), .Rounding(Rounding), .Saturate(Saturate)
    ) rotator (
      .clk_i, .rst_ni, .enable_i(enable_o),
      .valid_i(valid), .overflow_i(overflow), .tag_i(tag), .re_i(re), .im_i(im),
      .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im),
      .valid_o(rotated_valid), .overflow_o(rotated_overflow), .tag_o(rotated_tag),
      .re_o(rotated_re), .im_o(rotated_im)
    );

    fftsim_skid_buffer #(.Lanes(Lanes), .Width(OutWidth), .TagBits(TagBits + 1)) skid (
      .clk_i, .rst_ni, .enable_o, .valid_i(rotated_valid), .tag_i({rotated_tag, rotated_overflow}),
      .re_i(rotated_re), .im_i(rotated_im), .ready_i(enable_i), .hold_i(1'b0),
      .valid_o, .tag_o({tag_o, overflow_o}), .re_o, .im_o
    );
  end else begin : bare
    logic unused;

    assign unused   = resized_i;
    assign enable_o = enable_i;
    assign {valid_o, overflow_o, tag_o, re_o, im_o} = {valid, overflow, tag, re, im};
  end

endmodule
