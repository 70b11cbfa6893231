// A streaming DFT of prime length by circulating FIR filters. It takes a sample a clock and gives
// the bins that `Bins` selects, both in natural order. With Unordered the bins leave as z(0), and
// then z(Root^p) and, with Split, z(Size - Root^p) for each step p.
//
// Re lies below im, and each takes whole bytes. `m_axis_tuser` is {the frame overflowed (on its
// last beat), the bin}. There is no table to write, so the cfg port is never ready.
module fftsim_prime #(
  parameter Size            = 31,
  parameter Root            = fftsim_prime_pkg::least_root(Size),
  parameter Split           = 1,  // 1: two real filters; 0: Rader's one complex filter
  parameter Inverse         = 0,
  parameter [Size-1:0] Bins = {Size{1'b1}},  // bit n: give bin n
  parameter DataBits        = 16,
  parameter TwiddleBits     = 16,
  parameter GuardBits       = 6,  // fraction bits in the combiner
  parameter Scaling         = fftsim_prime_pkg::ScaleFull,
  parameter Shift           = 0,  // for other scalings
  parameter Rounding        = fftsim_pkg::RoundConvergent,
  parameter Saturate        = 1,  // 0: wrap
  parameter Unordered       = 0,
  parameter ExactScale      = 0,  // 1: ScaleFull divides by Size, not by the power of two above it

  localparam SizeBits   = $clog2(Size),
  localparam Grow       = Scaling == fftsim_prime_pkg::ScaleNone,
  localparam OutputBits = DataBits + (Grow ? SizeBits + 1 : 0),
  localparam InPadded   = fftsim_pkg::padded(DataBits),
  localparam OutPadded  = fftsim_pkg::padded(OutputBits)
) (
  input  logic                   aclk,
  input  logic                   aresetn,
  // The bits that pad a component to whole bytes are ignored.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [2*InPadded-1:0]  s_axis_tdata,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                   s_axis_tvalid,
  output logic                   s_axis_tready,
  input  logic                   s_axis_tlast,
  output logic [2*OutPadded-1:0] m_axis_tdata,
  output logic                   m_axis_tvalid,
  input  logic                   m_axis_tready,
  output logic                   m_axis_tlast,
  output logic [SizeBits:0]      m_axis_tuser,
  output logic                   tlast_error,
  input  logic                   cfg_valid,
  output logic                   cfg_ready,
  input  logic                   cfg_addr,
  input  logic                   cfg_data,
  input  logic                   cfg_commit
);

  function automatic integer count_bins(input integer size);
    integer n;
    count_bins = 0;
    for (n = 0; n < size; n = n + 1) if (Bins[n]) count_bins = count_bins + 1;
  endfunction

  localparam BinCount = count_bins(Size);
  localparam Taps = Split != 0 ? (Size - 1) / 2 : Size - 1;
  localparam RingWidth = Split != 0 ? DataBits + 1 : DataBits;
  localparam SumWidth = RingWidth + TwiddleBits - 1 + $clog2(Taps);
  localparam RightShift = Grow ? 0 : Scaling == fftsim_prime_pkg::ScaleFull ? SizeBits : Shift;

  if (fftsim_prime_pkg::is_odd_prime(Size) == 0) begin : bad_size
    Size_must_be_an_odd_prime refuse ();
  end else if (fftsim_prime_pkg::is_primitive(Root, Size) == 0) begin : bad_root
    Root_must_be_a_primitive_root_of_Size refuse ();
  end else if (BinCount == 0) begin : bad_bins
    Bins_must_select_a_bin refuse ();
  end else if (ExactScale != 0 && Scaling != fftsim_prime_pkg::ScaleFull) begin : bad_scale
    ExactScale_needs_full_Scaling refuse ();
  end

  logic enable, frame_start, unused_cfg;
  logic [DataBits-1:0] a_re, a_im;

  assign s_axis_tready = enable;
  assign cfg_ready     = 1'b0;
  assign unused_cfg    = ^{cfg_valid, cfg_addr, cfg_data, cfg_commit};
  assign a_re          = s_axis_tdata[0+:DataBits];
  assign a_im          = s_axis_tdata[InPadded+:DataBits];

  fftsim_input_port #(.Beats(Size)) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .last_i(s_axis_tlast),
    .frame_start_o(frame_start), .last_error_o(tlast_error)
  );

  logic [DataBits-1:0] first_re, first_im;
  logic [DataBits+SizeBits-1:0] sum_re, sum_im;
  logic closing;

  fftsim_accumulator #(.Size(Size), .Width(DataBits)) accumulator (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .re_i(a_re), .im_i(a_im), .started_i(frame_start), .pop_i(closing),
    .first_re_o(first_re), .first_im_o(first_im), .sum_re_o(sum_re), .sum_im_o(sum_im)
  );

  logic [2*DataBits-1:0] b_re, b_im;
  logic b_valid;

  fftsim_input_permuter #(
    .Size(Size), .Root(Root), .Split(Split), .Width(DataBits),
    .UpperPages(Split != 0 && Unordered != 0 ? 1 : 2)
  ) input_permuter (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .re_i(a_re), .im_i(a_im),
    .valid_o(b_valid), .re_o(b_re), .im_o(b_im)
  );

  logic [SumWidth-1:0] u_re, u_im, v_re, v_im;
  logic loading, turn, first_turn, step, step_wanted, sums_valid;

  fftsim_ring_control #(.Size(Size), .Root(Root), .Split(Split), .Bins(Bins)) ring_control (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable), .valid_i(loading),
    .turn_o(turn), .first_o(first_turn), .valid_o(step), .wanted_o(step_wanted)
  );

  if (Split != 0) begin : split
    logic [RingWidth-1:0] s_re, s_im, d_re, d_im;
    logic u_valid, v_valid;

    fftsim_pre_adder #(.Width(DataBits)) pre_adder (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(b_valid), .re_i(b_re), .im_i(b_im),
      .valid_o(loading), .s_re_o(s_re), .s_im_o(s_im), .d_re_o(d_re), .d_im_o(d_im)
    );

    fftsim_circulating_filter #(
      .Size(Size), .Root(Root), .Kind(fftsim_prime_pkg::Cosine),
      .Width(RingWidth), .TwiddleBits(TwiddleBits)
    ) cosine_filter (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(loading), .re_i(s_re), .im_i(s_im),
      .turn_i(turn), .first_i(first_turn), .step_i(step), .wanted_i(step_wanted),
      .valid_o(u_valid), .re_o(u_re), .im_o(u_im)
    );

    fftsim_circulating_filter #(
      .Size(Size), .Root(Root), .Kind(fftsim_prime_pkg::Sine),
      .Width(RingWidth), .TwiddleBits(TwiddleBits)
    ) sine_filter (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(loading), .re_i(d_re), .im_i(d_im),
      .turn_i(turn), .first_i(first_turn), .step_i(step), .wanted_i(step_wanted),
      .valid_o(v_valid), .re_o(v_re), .im_o(v_im)
    );

    assign sums_valid = u_valid && v_valid;
  end else begin : rader
    logic unused_mirror;

    fftsim_circulating_filter #(
      .Size(Size), .Root(Root), .Kind(fftsim_prime_pkg::Complex), .Inverse(Inverse),
      .Width(RingWidth), .TwiddleBits(TwiddleBits)
    ) complex_filter (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(loading), .re_i(b_re[0+:DataBits]), .im_i(b_im[0+:DataBits]),
      .turn_i(turn), .first_i(first_turn), .step_i(step), .wanted_i(step_wanted),
      .valid_o(sums_valid), .re_o(u_re), .im_o(u_im)
    );

    assign loading       = b_valid;
    assign {v_re, v_im}  = '0;
    assign unused_mirror = ^{b_re[DataBits+:DataBits], b_im[DataBits+:DataBits]};
  end

  logic [2*OutputBits-1:0] z_re, z_im;
  logic [SizeBits-1:0] z_index;
  logic [1:0] z_wanted;
  logic z_valid, z_last, z_overflow;

  fftsim_combiner #(
    .Size(Size), .Root(Root), .Split(Split), .Inverse(Inverse), .Bins(Bins),
    .DataBits(DataBits), .TwiddleBits(TwiddleBits), .SumWidth(SumWidth), .GuardBits(GuardBits),
    .Shift(RightShift), .OutWidth(OutputBits), .Rounding(Rounding), .Saturate(Saturate),
    .SumFirst(Unordered), .ExactScale(ExactScale)
  ) combiner (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(sums_valid), .u_re_i(u_re), .u_im_i(u_im), .v_re_i(v_re), .v_im_i(v_im),
    .first_re_i(first_re), .first_im_i(first_im), .sum_re_i(sum_re), .sum_im_i(sum_im),
    .closing_o(closing), .valid_o(z_valid), .last_o(z_last), .overflow_o(z_overflow),
    .wanted_o(z_wanted), .index_o(z_index), .re_o(z_re), .im_o(z_im)
  );

  logic signed [OutputBits-1:0] bin_re, bin_im, out_re, out_im;
  logic [SizeBits-1:0] bin_index, out_index;
  logic bin_valid, bin_overflow, out_overflow;

  if (Unordered == 0) begin : ordered
    fftsim_output_permuter #(
      .Size(Size), .Bins(Bins), .Count(BinCount), .Width(OutputBits)
    ) output_permuter (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(z_valid), .last_i(z_last), .overflow_i(z_overflow), .wanted_i(z_wanted),
      .index_i(z_index), .re_i(z_re), .im_i(z_im),
      .valid_o(bin_valid), .overflow_o(bin_overflow), .index_o(bin_index),
      .re_o(bin_re), .im_o(bin_im)
    );
  end else begin : unordered
    logic unused_last;

    fftsim_output_queue #(.Size(Size), .Split(Split), .Width(OutputBits)) output_queue (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(z_valid), .overflow_i(z_overflow), .wanted_i(z_wanted),
      .index_i(z_index), .re_i(z_re), .im_i(z_im),
      .valid_o(bin_valid), .overflow_o(bin_overflow), .index_o(bin_index),
      .re_o(bin_re), .im_o(bin_im)
    );

    assign unused_last = z_last;
  end

  fftsim_output_port #(
    .Lanes(1), .Width(OutputBits), .Beats(BinCount), .IndexBits(SizeBits)
  ) output_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(enable),
    .valid_i(bin_valid), .overflow_i(bin_overflow), .index_i(bin_index),
    .re_i(bin_re), .im_i(bin_im),
    .ready_i(m_axis_tready), .valid_o(m_axis_tvalid), .last_o(m_axis_tlast),
    .overflow_o(out_overflow), .index_o(out_index), .re_o(out_re), .im_o(out_im)
  );

  assign m_axis_tdata = {OutPadded'(out_im), OutPadded'(out_re)};
  assign m_axis_tuser = {out_overflow, out_index};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(.Name("s_axis"), .DataBits(2 * InPadded)) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i(s_axis_tlast)
  );

  fftsim_assert_stream #(.DataBits(2 * OutPadded), .SideBits(SizeBits + 2)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
