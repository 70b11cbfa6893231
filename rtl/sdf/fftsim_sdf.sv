// The radix-2^2 delay-feedback FFT, for up to Size points at Lanes samples a clock.
//
// Input beat s holds x(Lanes s + i) in lane i, and output beat s holds X(Lanes s + i). If Reversed,
// it holds X(t + G i), for G = Size / Lanes and t in bit-reversed order. Lane 0 is lowest, re lies
// below im, and each takes whole bytes. `m_axis_tuser` is {the exponent (with block scaling), the
// frame overflowed (on its last beat), the index of lane 0}.
//
// With Runtime, `s_axis_tuser` comes with a frame's first beat, in place of Shifts, Inverse, Prefix
// and Strip; fftsim_settings_decoder has its fields. There is no table, so `cfg_ready` stays low.
module fftsim_sdf #(
  parameter Size          = 1024,
  parameter Lanes         = 1,
  parameter Reversed      = 0,
  parameter DataBits      = 16,
  parameter TwiddleBits   = 16,
  parameter GuardBits     = 3,  // fraction bits between the pairs
  parameter HeadroomBits  = 1,  // integer bits there: a rotation grows a component by sqrt(2)
  parameter Scaling       = fftsim_sdf_pkg::ScaleFull,
  parameter [35:0] Shifts = 0,  // for other scalings: 4 bits a rounding, the first lowest
  // Any beyond this default are fraction bits.
  parameter OutputBits    = Scaling != fftsim_sdf_pkg::ScaleNone ? DataBits :
                            DataBits + $clog2(Size) + HeadroomBits,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,  // 0: wrap
  parameter Multipliers   = 4,  // or 3
  parameter Inverse       = 0,
  parameter Prefix        = 0,
  parameter Strip         = 0,
  parameter Window        = 0,
  parameter Weights       = 0,  // see fftsim_window_multiplier
  parameter Runtime       = 0,
  parameter RamDelay      = 8,  // a shorter delay is made of registers
  localparam SizeBits  = $clog2(Size),
  localparam Floats    = Scaling == fftsim_sdf_pkg::ScaleBlock,
  localparam UserBits  = (Floats ? 5 : 0) + 1 + SizeBits,
  localparam InPadded  = fftsim_pkg::padded(DataBits),
  localparam OutPadded = fftsim_pkg::padded(OutputBits)
) (
  input  logic                         aclk,
  input  logic                         aresetn,
  // The bits that pad a component to whole bytes are ignored.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [2*Lanes*InPadded-1:0]  s_axis_tdata,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                         s_axis_tvalid,
  output logic                         s_axis_tready,
  input  logic                         s_axis_tlast,
  input  logic [63:0]                  s_axis_tuser,
  output logic [2*Lanes*OutPadded-1:0] m_axis_tdata,
  output logic                         m_axis_tvalid,
  input  logic                         m_axis_tready,
  output logic                         m_axis_tlast,
  output logic [UserBits-1:0]          m_axis_tuser,
  output logic                         tlast_error,
  output logic                         settings_error,
  input  logic                         cfg_valid,
  output logic                         cfg_ready,
  input  logic                         cfg_addr,
  input  logic                         cfg_data,
  input  logic                         cfg_commit
);

  localparam LaneBits = $clog2(Lanes);
  localparam GroupBits = SizeBits - LaneBits;
  localparam Pairs = (GroupBits + 1) / 2;
  localparam Grows = Floats || Scaling == fftsim_sdf_pkg::ScaleNone;
  localparam InnerBits = DataBits + HeadroomBits + GuardBits;

  if (Lanes != 2 ** LaneBits || Lanes > 16) begin : bad_lanes
    Lanes_must_be_1_2_4_8_or_16 refuse ();
  end
  if (Size != 2 ** SizeBits || Size < 8 || Size < 2 * Lanes || Size > 65536) begin : bad_size
    Size_must_be_a_power_of_two_from_8_to_65536_and_at_least_twice_Lanes refuse ();
  end
  if (Reversed != 0 && (Floats || Prefix != 0)) begin : bad_order
    Block_scaling_and_a_Prefix_need_natural_order refuse ();
  end
  if (Prefix % Lanes != 0 || Strip % Lanes != 0 || Prefix >= Size || Strip >= Size) begin : bad_lead
    Prefix_and_Strip_must_be_multiples_of_Lanes_below_Size refuse ();
  end

  // The shift of rounding r from 0, which follows so many radix-2 steps, unless the tag has it.
  function automatic integer fixed_shift(input integer r, input integer steps);
    if (Grows || Runtime != 0) fixed_shift = 0;
    else if (Scaling == fftsim_sdf_pkg::ScaleFull) fixed_shift = steps;
    else fixed_shift = 32'(Shifts >> 4 * r) % 16;
  endfunction

  // Beside each beat travels a tag. From the top: a shift for each rounding to come, the negated
  // beats of the prefix, and the direction. Without Runtime it has only the direction.
  localparam TakesShifts = Runtime != 0 && !Grows;
  localparam TakesPrefix = Runtime != 0 && Reversed == 0;
  localparam Rotators = Lanes > 1 ? Pairs : Pairs - 1;
  localparam PairShiftBits = TakesShifts ? 2 : 0;
  localparam LastShiftBits = !TakesShifts ? 0 : Lanes > 1 ? 3 : 2;
  localparam BinTagBits = LastShiftBits + (TakesPrefix ? GroupBits + 1 : 0) + 1;
  localparam SampleTagBits = Rotators * PairShiftBits + BinTagBits;

  logic [Lanes*DataBits-1:0] in_re, in_im, sample_re, sample_im;
  logic [SampleTagBits-1:0] sample_tag;
  logic sample_valid, sample_overflow, first_enable, last_enable, resized, left;
  logic [4:0] group_bits;

  fftsim_sdf_input_port #(
    .Lanes(Lanes), .Width(DataBits), .GroupBits(GroupBits), .TagBits(SampleTagBits),
    .Runtime(Runtime), .Inverse(Inverse), .StripBeats(Strip / Lanes),
    .LeastGroupBits(Window != 0 ? GroupBits : fftsim_pkg::max(1, 3 - LaneBits)),
    .TakesShifts(TakesShifts), .TakesPrefix(TakesPrefix)
  ) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_o(s_axis_tready),
    .last_i(s_axis_tlast), .re_i(in_re), .im_i(in_im), .settings_i(s_axis_tuser),
    .enable_i(first_enable), .left_i(left), .valid_o(sample_valid), .overflow_o(sample_overflow),
    .tag_o(sample_tag), .re_o(sample_re), .im_o(sample_im), .group_bits_o(group_bits),
    .resized_o(resized), .last_error_o(tlast_error), .settings_error_o(settings_error)
  );

  // "Pair 0" is the samples, with their weights.
  for (genvar p = 0; p <= Pairs; p++) begin : pair
    localparam integer Done = fftsim_pkg::max(0, GroupBits - 2 * (Pairs - p));  // radix-2 steps
    localparam integer Steps = fftsim_pkg::min(2, Done);
    localparam TakesSamples = p <= 1 && Window == 0;
    localparam integer InWidth = TakesSamples ? DataBits : InnerBits + (Grows ? Done - Steps : 0);
    localparam integer Width = p == 0 || p > Rotators ? InWidth + Steps
                                                      : InnerBits + (Grows ? Done : 0);
    localparam integer TagBits = SampleTagBits - fftsim_pkg::min(p, Rotators) * PairShiftBits;

    logic [Lanes*Width-1:0] re, im;
    logic [TagBits-1:0] tag;
    logic valid, overflow;
    logic enable;  // of what follows

    if (p == 0 && Window == 0) begin : plain
      assign {valid, overflow, tag} = {sample_valid, sample_overflow, sample_tag};
      assign {re, im} = {sample_re, sample_im};
    end
    if (p == 0 && Window != 0) begin : weighted
      fftsim_window_multiplier #(
        .Size(Size), .Lanes(Lanes), .InWidth(DataBits), .OutWidth(Width), .GuardBits(GuardBits),
        .TwiddleBits(TwiddleBits), .TagBits(TagBits), .Rounding(Rounding), .Window(Window),
        .Weights(Weights)
      ) window (
        .clk_i(aclk), .rst_ni(aresetn), .enable_i(first_enable), .valid_i(sample_valid),
        .overflow_i(sample_overflow), .tag_i(sample_tag), .re_i(sample_re), .im_i(sample_im),
        .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
      );
    end
    if (p > 0) begin : built
      logic own_enable;

      assign pair[p-1].enable = own_enable;

      fftsim_sdf_pair #(
        .Lanes(Lanes), .GroupBits(GroupBits), .DelayBits(GroupBits - Done),
        .InWidth(InWidth), .OutWidth(Width), .TwiddleBits(TwiddleBits), .Multipliers(Multipliers),
        .Shift(TwiddleBits - 2 - (TakesSamples ? GuardBits : 0) + fixed_shift(p - 1, Steps)),
        .ShiftBits(p > Rotators ? 0 : PairShiftBits), .TagBits(TagBits),
        .CanOverflow(!Grows && (Runtime != 0 || Scaling != fftsim_sdf_pkg::ScaleFull)),
        .Rounding(Rounding), .Saturate(Saturate), .Runtime(Runtime), .RamDelay(RamDelay)
      ) blocks (
        .clk_i(aclk), .rst_ni(aresetn), .group_bits_i(group_bits), .resized_i(resized),
        .enable_o(own_enable), .valid_i(pair[p-1].valid), .overflow_i(pair[p-1].overflow),
        .tag_i(pair[p-1].tag), .re_i(pair[p-1].re), .im_i(pair[p-1].im), .enable_i(enable),
        .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
      );
    end
  end

  assign first_enable       = pair[0].enable;
  assign pair[Pairs].enable = last_enable;

  localparam RotationBits = Lanes > 4 ? 2 : 0;  // fraction bits that the DFT across the lanes adds
  localparam LastSteps = Lanes > 1 ? LaneBits : 2;
  localparam BinBits = InnerBits + (Grows ? SizeBits : LastSteps) + (Lanes > 4 ? 3 : 0);
  localparam OutputFraction = OutputBits - DataBits -
                              (Grows && !Floats ? SizeBits + HeadroomBits : 0);

  logic [Lanes*BinBits-1:0] bin_re, bin_im;
  logic [BinTagBits-1:0] bin_tag;
  logic bin_valid, bin_overflow;

  if (Lanes == 1) begin : one_lane
    assign {bin_valid, bin_overflow} = {pair[Pairs].valid, pair[Pairs].overflow};
    assign {bin_tag, bin_re, bin_im} = {pair[Pairs].tag, pair[Pairs].re, pair[Pairs].im};
  end else begin : lanes
    fftsim_lane_dft #(
      .Lanes(Lanes), .InWidth(InnerBits + (Grows ? GroupBits : 0)), .TwiddleBits(TwiddleBits),
      .TagBits(BinTagBits)
    ) lane_dft (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(last_enable),
      .valid_i(pair[Pairs].valid), .overflow_i(pair[Pairs].overflow), .tag_i(pair[Pairs].tag),
      .re_i(pair[Pairs].re), .im_i(pair[Pairs].im),
      .valid_o(bin_valid), .overflow_o(bin_overflow), .tag_o(bin_tag), .re_o(bin_re), .im_o(bin_im)
    );
  end

  logic [Lanes*OutputBits-1:0] out_re, out_im;
  logic [UserBits-2:0] label;  // {exponent, index}
  logic out_overflow, unused;

  fftsim_sdf_output #(
    .Lanes(Lanes), .GroupBits(GroupBits), .InWidth(BinBits), .OutWidth(OutputBits),
    .Shift(GuardBits + RotationBits - OutputFraction + fixed_shift(Rotators, LastSteps)),
    .ShiftBits(LastShiftBits), .MostShift(TakesShifts ? fftsim_pkg::max(3, LaneBits) : 0),
    .Exponents(Floats ? SizeBits + HeadroomBits + 1 : 0), .Reversed(Reversed), .Runtime(Runtime),
    .PrefixBeats(Prefix / Lanes), .Rounding(Rounding), .Saturate(Saturate)
  ) tail (
    .clk_i(aclk), .rst_ni(aresetn), .group_bits_i(group_bits), .left_o(left),
    .enable_o(last_enable), .valid_i(bin_valid), .overflow_i(bin_overflow), .tag_i(bin_tag),
    .re_i(bin_re), .im_i(bin_im), .ready_i(m_axis_tready), .valid_o(m_axis_tvalid),
    .overflow_o(out_overflow), .label_o({label, m_axis_tlast}), .re_o(out_re), .im_o(out_im)
  );

  assign m_axis_tuser = UserBits'({label >> SizeBits, out_overflow, label[SizeBits-1:0]});
  assign cfg_ready    = 1'b0;
  assign unused       = ^{cfg_valid, cfg_addr, cfg_data, cfg_commit};

  for (genvar i = 0; i < Lanes; i++) begin : lane
    assign in_re[i*DataBits+:DataBits] = s_axis_tdata[2*i*InPadded+:DataBits];
    assign in_im[i*DataBits+:DataBits] = s_axis_tdata[(2*i+1)*InPadded+:DataBits];
    assign m_axis_tdata[2*i*OutPadded+:2*OutPadded] = {
      OutPadded'($signed(out_im[i*OutputBits+:OutputBits])),
      OutPadded'($signed(out_re[i*OutputBits+:OutputBits]))
    };
  end

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(
    .Name("s_axis"), .DataBits(2 * Lanes * InPadded), .SideBits(65)
  ) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i({Runtime != 0 ? s_axis_tuser : 64'd0, s_axis_tlast})
  );

  fftsim_assert_stream #(.DataBits(2 * Lanes * OutPadded), .SideBits(UserBits + 1)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
