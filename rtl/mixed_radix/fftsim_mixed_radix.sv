// The DFT of 2^a 3^b 5^c points by the prime-factor algorithm, at one sample a clock and in natural
// order both ways. Only the stages that its sizes need are built.
//
// Re lies below im, and each takes whole bytes. `m_axis_tuser` is {the exponent (with block
// scaling), the frame overflowed (on its last beat), the bin's index}.
//
// With a list of Sizes, `s_axis_tuser` comes with a frame's first beat, in place of Size and
// Inverse: its points in bits 15:0, and inverse in bit 16. There is no table, so `cfg_ready` stays
// low.
module fftsim_mixed_radix #(
  parameter Size         = 1200,
  parameter Sizes        = 0,  // 16 bits for each, the smallest lowest
  parameter Inverse      = 0,
  parameter DataBits     = 16,
  parameter TwiddleBits  = 16,
  parameter GuardBits    = 4,  // fraction bits between the stages
  parameter HeadroomBits = 1,  // integer bits there: a rotation grows a component by sqrt(2)
  parameter Scaling      = 0,
  parameter Rounding     = fftsim_pkg::RoundConvergent,
  parameter Saturate     = 1,  // 0: wrap
  localparam ListBits = fftsim_sizes_pkg::ListBits,
  localparam Runtime  = ListBits'(Sizes) != '0,
  localparam [ListBits-1:0] List = Runtime ? ListBits'(Sizes) : ListBits'(Size),
  localparam SizeBits   = $clog2(fftsim_sizes_pkg::largest(List)),
  localparam Floats     = Scaling == fftsim_sizes_pkg::ScaleBlock,
  localparam OutputBits =
      DataBits + (Scaling == fftsim_sizes_pkg::ScaleNone ? SizeBits + HeadroomBits : 0),
  localparam UserBits   = (Floats ? 5 : 0) + 1 + SizeBits,
  localparam InPadded   = fftsim_pkg::padded(DataBits),
  localparam OutPadded  = fftsim_pkg::padded(OutputBits)
) (
  input  logic                   aclk,
  input  logic                   aresetn,
  // The bits that pad a component to whole bytes are ignored, and so are those above the settings.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [2*InPadded-1:0]  s_axis_tdata,
  input  logic [63:0]            s_axis_tuser,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                   s_axis_tvalid,
  output logic                   s_axis_tready,
  input  logic                   s_axis_tlast,
  output logic [2*OutPadded-1:0] m_axis_tdata,
  output logic                   m_axis_tvalid,
  input  logic                   m_axis_tready,
  output logic                   m_axis_tlast,
  output logic [UserBits-1:0]    m_axis_tuser,
  output logic                   tlast_error,
  output logic                   settings_error,
  input  logic                   cfg_valid,
  output logic                   cfg_ready,
  input  logic                   cfg_addr,
  input  logic                   cfg_data,
  input  logic                   cfg_commit
);

  localparam TagBits = fftsim_sizes_pkg::tag_bits(List);
  localparam Grows = Floats || Scaling == fftsim_sizes_pkg::ScaleNone;
  localparam InnerBits = DataBits + HeadroomBits + GuardBits;
  localparam BinBits = InnerBits + (Grows ? SizeBits : 0);

  // The stages of each dimension.
  localparam Evens = (fftsim_sizes_pkg::most_digits(List, 2) + 1) / 2;
  localparam Threes = fftsim_sizes_pkg::most_digits(List, 3);
  localparam Stages = Evens + Threes + fftsim_sizes_pkg::most_digits(List, 5);

  for (genvar i = 0; i < fftsim_sizes_pkg::size_count(List); i++) begin : size
    localparam integer N = 32'(List[16*i+:16]);

    // That is 2^13 3^8 5^5.
    if (N < 6 || N > 8192 || 64'd167961600000 % 64'(N) != 0) begin : bad_size
      Each_size_must_be_from_6_to_8192_with_no_prime_factor_beyond_5 refuse ();
    end
    if (i > 0 && N <= 32'(List[16*fftsim_pkg::max(0, i-1)+:16])) begin : bad_order
      Sizes_must_rise refuse ();
    end
  end

  logic [DataBits-1:0] sample_re, sample_im;
  logic [TagBits-1:0] sample_tag;
  logic sample_valid;

  fftsim_mixed_radix_input_port #(
    .Sizes(List), .Width(DataBits), .Runtime(Runtime), .Inverse(Inverse)
  ) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(s_axis_tready), .valid_i(s_axis_tvalid),
    .last_i(s_axis_tlast), .re_i(s_axis_tdata[0+:DataBits]),
    .im_i(s_axis_tdata[InPadded+:DataBits]),
    .settings_i(s_axis_tuser[16:0]), .valid_o(sample_valid), .tag_o(sample_tag), .re_o(sample_re),
    .im_o(sample_im), .last_error_o(tlast_error), .settings_error_o(settings_error)
  );

  function automatic integer prime_of(input integer s);
    prime_of = s <= Evens ? 2 : s <= Evens + Threes ? 3 : 5;
  endfunction

  function automatic integer digit_of(input integer s);
    digit_of = s <= Evens ? 2 * (s - 1) : s - 1 - Evens - (s <= Evens + Threes ? 0 : Threes);
  endfunction

  function automatic integer width_after(input integer s);
    width_after = s == 0 ? DataBits : InnerBits;
    if (s > 0 && Grows) begin
      width_after = InnerBits + fftsim_sizes_pkg::most(List, fftsim_sizes_pkg::GrownBits,
                                                       prime_of(s), digit_of(s));
    end
  endfunction

  // "Stage 0" is the samples, in their new order.
  for (genvar s = 0; s <= Stages; s++) begin : stage
    localparam Width = width_after(s);

    logic [Width-1:0] re, im;
    logic [TagBits-1:0] tag;
    logic valid, overflow;
    logic enable;  // of what follows

    if (s > 0) begin : built
      logic own_enable;

      assign stage[s-1].enable = own_enable;

      fftsim_mixed_radix_stage #(
        .Sizes(List), .Prime(prime_of(s)), .Digit(digit_of(s)), .InWidth(width_after(s - 1)),
        .OutWidth(Width), .MissingBits(s == 1 ? GuardBits : 0), .Grows(Grows),
        .TwiddleBits(TwiddleBits), .Rounding(Rounding)
      ) blocks (
        .clk_i(aclk), .rst_ni(aresetn), .enable_o(own_enable), .valid_i(stage[s-1].valid),
        .overflow_i(stage[s-1].overflow), .tag_i(stage[s-1].tag), .re_i(stage[s-1].re),
        .im_i(stage[s-1].im), .enable_i(enable),
        .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
      );
    end
  end

  logic [DataBits-1:0] mapped_re, mapped_im;
  logic [BinBits-1:0] bin_re, bin_im;
  logic [TagBits-1:0] mapped_tag, bin_tag;
  logic mapped_valid, mapped_overflow, mapped_enable, bin_valid, bin_overflow, bin_enable;

  fftsim_map_buffer #(.Sizes(List), .Width(DataBits)) input_buffer (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(s_axis_tready), .valid_i(sample_valid),
    .overflow_i(1'b0), .tag_i(sample_tag), .re_i(sample_re), .im_i(sample_im),
    .enable_i(mapped_enable), .valid_o(mapped_valid), .overflow_o(mapped_overflow),
    .tag_o(mapped_tag), .re_o(mapped_re), .im_o(mapped_im)
  );

  assign {stage[0].valid, stage[0].overflow} = {mapped_valid, mapped_overflow};
  assign {stage[0].tag, stage[0].re, stage[0].im} = {mapped_tag, mapped_re, mapped_im};
  assign {mapped_enable, stage[Stages].enable} = {stage[0].enable, bin_enable};
  assign {bin_valid, bin_overflow} = {stage[Stages].valid, stage[Stages].overflow};
  assign {bin_tag, bin_re, bin_im} = {stage[Stages].tag, stage[Stages].re, stage[Stages].im};

  // In block floating point the buffer comes first, and finds the exponent to round by.
  logic [OutputBits-1:0] last_re, last_im, out_re, out_im;
  logic [UserBits-1:0] last_label;  // {exponent, index, last}
  logic [UserBits-2:0] label;
  logic last_valid, last_overflow, last_enable, out_overflow, valid, overflow, unused;

  if (Floats) begin : floating
    localparam Exponents = SizeBits + HeadroomBits + 1;

    logic [BinBits-1:0] re, im;
    logic [UserBits-1:0] tag;

    fftsim_map_buffer #(
      .Sizes(List), .Width(BinBits), .HasBins(1), .Exponents(Exponents), .OutWidth(OutputBits),
      .Shift(GuardBits), .Rounding(Rounding)
    ) output_buffer (
      .clk_i(aclk), .rst_ni(aresetn), .enable_o(bin_enable), .valid_i(bin_valid),
      .overflow_i(bin_overflow), .tag_i(bin_tag), .re_i(bin_re), .im_i(bin_im),
      .enable_i(last_enable),
      .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
    );

    fftsim_scaler #(
      .InWidth(BinBits), .OutWidth(OutputBits), .Shift(GuardBits), .ShiftBits(5),
      .MostShift(Exponents), .TagBits(UserBits), .CanOverflow(0), .Rounding(Rounding)
    ) output_rounder (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(last_enable), .valid_i(valid),
      .overflow_i(overflow),
      .tag_i({tag[UserBits-1-:5], tag}), .re_i(re), .im_i(im), .valid_o(last_valid),
      .overflow_o(last_overflow), .tag_o(last_label), .re_o(last_re), .im_o(last_im)
    );
  end else begin : fixed
    logic [OutputBits-1:0] re, im;
    logic [TagBits-1:0] tag;

    fftsim_scaler #(
      .InWidth(BinBits), .OutWidth(OutputBits), .Shift(GuardBits), .TagBits(TagBits),
      .Rounding(Rounding), .Saturate(Saturate)
    ) output_rounder (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(bin_enable), .valid_i(bin_valid),
      .overflow_i(bin_overflow), .tag_i(bin_tag), .re_i(bin_re), .im_i(bin_im),
      .valid_o(valid), .overflow_o(overflow), .tag_o(tag), .re_o(re), .im_o(im)
    );

    fftsim_map_buffer #(.Sizes(List), .Width(OutputBits), .HasBins(1)) output_buffer (
      .clk_i(aclk), .rst_ni(aresetn), .enable_o(bin_enable), .valid_i(valid), .overflow_i(overflow),
      .tag_i(tag), .re_i(re), .im_i(im), .enable_i(last_enable), .valid_o(last_valid),
      .overflow_o(last_overflow), .tag_o(last_label), .re_o(last_re), .im_o(last_im)
    );
  end

  fftsim_skid_buffer #(.Lanes(1), .Width(OutputBits), .TagBits(UserBits + 1)) output_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(last_enable), .valid_i(last_valid),
    .tag_i({last_label, last_overflow}), .re_i(last_re), .im_i(last_im), .ready_i(m_axis_tready),
    .hold_i(1'b0), .valid_o(m_axis_tvalid), .tag_o({label, m_axis_tlast, out_overflow}),
    .re_o(out_re), .im_o(out_im)
  );

  assign m_axis_tdata = {OutPadded'($signed(out_im)), OutPadded'($signed(out_re))};
  assign m_axis_tuser = UserBits'({label >> SizeBits, out_overflow, label[SizeBits-1:0]});
  assign cfg_ready    = 1'b0;
  assign unused       = ^{cfg_valid, cfg_addr, cfg_data, cfg_commit};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(
    .Name("s_axis"), .DataBits(2 * InPadded), .SideBits(65)
  ) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i({Runtime != 0 ? s_axis_tuser : 64'd0, s_axis_tlast})
  );

  fftsim_assert_stream #(.DataBits(2 * OutPadded), .SideBits(UserBits + 1)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
