// A streaming convolver: y = h * (v * Re x + j w * Im x), by overlap-save with one FFT of Size
// points and one inverse. It takes and gives Size - Overlap samples every Size / Lanes clocks.
//
// Beat s holds x(Lanes s + i) in lane i. Lane 0 is lowest, re lies below im, and each takes whole
// bytes. `tlast` ends a stream and flushes it. Only its beat may lack lanes, which `tkeep` says
// with a bit for each byte; any other such beat pulses `tlast_error`.
// `m_axis_tuser` is {the frame overflowed (on its last beat), the place of lane 0 in the frame}.
// fftsim_response_tables describes the cfg port. After reset the filter is the identity.
module fftsim_filter #(
  parameter Size         = 64,
  parameter Lanes        = 8,
  parameter Overlap      = 8,  // a multiple of Lanes; 0 gives circular convolution
  parameter DataBits     = 16,
  parameter TwiddleBits  = 16,
  parameter GuardBits    = 3,
  parameter HeadroomBits = 1,
  parameter Rounding     = fftsim_pkg::RoundConvergent,
  parameter Saturate     = 1,  // 0: wrap
  parameter Mirrored     = 0,
  // log2(G) bits a step, step 0 lowest. Groups t and G - t must be neighbours. The default is for
  // 8 groups.
  parameter Order        = 'o46207153,
  parameter Buffered     = 0,  // 1: the prior art, with the natural order and a frame buffer

  localparam SizeBits  = $clog2(Size),
  localparam Padded    = fftsim_pkg::padded(DataBits),
  localparam LaneBytes = Padded / 4
) (
  input  logic                       aclk,
  input  logic                       aresetn,
  // The bits that pad a component are ignored, and a lane's lowest byte speaks for the others.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [2*Lanes*Padded-1:0]  s_axis_tdata,
  input  logic [Lanes*LaneBytes-1:0] s_axis_tkeep,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                       s_axis_tvalid,
  output logic                       s_axis_tready,
  input  logic                       s_axis_tlast,
  output logic [2*Lanes*Padded-1:0]  m_axis_tdata,
  output logic [Lanes*LaneBytes-1:0] m_axis_tkeep,
  output logic                       m_axis_tvalid,
  input  logic                       m_axis_tready,
  output logic                       m_axis_tlast,
  output logic [SizeBits:0]          m_axis_tuser,
  output logic                       tlast_error,
  input  logic                       cfg_valid,
  output logic                       cfg_ready,
  input  logic [SizeBits+1:0]        cfg_addr,
  input  logic [2*TwiddleBits-1:0]   cfg_data,
  input  logic                       cfg_commit
);

  localparam LaneBits = $clog2(Lanes);
  localparam GroupBits = SizeBits - LaneBits;
  localparam SampleBits = DataBits + HeadroomBits;
  localparam integer BinBits = SampleBits + fftsim_filter_pkg::growth(SizeBits, GuardBits);
  localparam CoefficientBits = TwiddleBits + fftsim_filter_pkg::CoefficientGuardBits;

  if (Lanes != 2 ** LaneBits || Lanes < 2 || Lanes > 16) begin : bad_lanes
    Lanes_must_be_2_4_8_or_16 refuse ();
  end
  if (Size != 2 ** SizeBits || GroupBits < 1) begin : bad_size
    Size_must_be_a_power_of_two_and_at_least_twice_Lanes refuse ();
  end
  if (Buffered == 0 && GroupBits != 3 && 24'(Order) == 24'o46207153) begin : bad_order
    Order_must_be_given_unless_there_are_8_groups refuse ();
  end
  if (Overlap % Lanes != 0 || Overlap < 0 || Overlap >= Size) begin : bad_overlap
    Overlap_must_be_a_multiple_of_Lanes_below_Size refuse ();
  end

  logic clk_i, rst_ni, enable_i, accepting;

  assign clk_i         = aclk;
  assign rst_ni        = aresetn;
  assign s_axis_tready = enable_i && accepting;

  // Frames of the stream.
  logic [Lanes*DataBits-1:0] in_re, in_im, frame_re, frame_im;
  logic [GroupBits+fftsim_filter_pkg::FrameBits-1:0] end_position;
  logic [Lanes-1:0] in_keep, end_keep;
  logic frame_valid, frame_start, end_pending, drained;

  fftsim_overlap #(
    .Lanes(Lanes), .Width(DataBits), .GroupBits(GroupBits), .OverlapBeats(Overlap / Lanes)
  ) overlap (
    .clk_i, .rst_ni, .enable_i, .accepting_o(accepting),
    .valid_i(s_axis_tvalid), .last_i(s_axis_tlast), .keep_i(in_keep), .re_i(in_re), .im_i(in_im),
    .valid_o(frame_valid), .re_o(frame_re), .im_o(frame_im),
    .frame_start_o(frame_start), .keep_error_o(tlast_error),
    .end_pending_o(end_pending), .end_position_o(end_position), .end_keep_o(end_keep),
    .drained_i(drained)
  );

  // X(k), and then conj X(N - k) beside it.
  logic [Lanes*BinBits-1:0] bins_re, bins_im, x_re, x_im;
  logic [Lanes*(BinBits+1)-1:0] conjugate_re, conjugate_im;
  logic [GroupBits-1:0] read_group, bins_group, next_group, table_group, rom_group, write_group;
  logic reading, bins_valid, bins_overflow, x_valid, x_overflow;
  logic coming, table_reading, combining_upper, rom_reading;

  fftsim_filter_fft #(
    .Lanes(Lanes), .GroupBits(GroupBits), .DataBits(DataBits), .HeadroomBits(HeadroomBits),
    .GuardBits(GuardBits), .TwiddleBits(TwiddleBits), .Mirrored(Mirrored),
    .Order(Buffered != 0 ? 0 : Order),
    .Rounding(Rounding), .Saturate(Saturate), .OutWidth(BinBits)
  ) fft (
    .clk_i, .rst_ni, .enable_i, .frame_start_i(frame_start),
    .valid_i(frame_valid), .re_i(frame_re), .im_i(frame_im),
    .reading_o(reading), .read_group_o(read_group),
    .valid_o(bins_valid), .overflow_o(bins_overflow), .group_o(bins_group),
    .re_o(bins_re), .im_o(bins_im)
  );

  fftsim_group_tracker #(
    .GroupBits(GroupBits), .ButterflyLatency(fftsim_parallel_pkg::butterfly_latency(LaneBits))
  ) group_tracker (
    .clk_i, .rst_ni, .enable_i, .reading_i(coming), .group_i(next_group),
    .table_reading_o(table_reading), .table_group_o(table_group),
    .combining_upper_o(combining_upper),
    .rom_reading_o(rom_reading), .rom_group_o(rom_group), .write_group_o(write_group)
  );

  if (Buffered == 0) begin : paired
    fftsim_conjugate_generator #(
      .Lanes(Lanes), .Width(BinBits), .GroupBits(GroupBits)
    ) conjugate_generator (
      .clk_i, .rst_ni, .enable_i,
      .valid_i(bins_valid), .overflow_i(bins_overflow), .group_i(bins_group),
      .re_i(bins_re), .im_i(bins_im),
      .valid_o(x_valid), .overflow_o(x_overflow), .re_o(x_re), .im_o(x_im),
      .conjugate_re_o(conjugate_re), .conjugate_im_o(conjugate_im)
    );

    assign {coming, next_group} = {reading, read_group};
  end else begin : buffered
    fftsim_conjugate_buffer #(
      .Lanes(Lanes), .Width(BinBits), .GroupBits(GroupBits)
    ) conjugate_buffer (
      .clk_i, .rst_ni, .enable_i,
      .reading_i(reading), .read_group_i(read_group),
      .reading_o(coming), .read_group_o(next_group),
      .valid_i(bins_valid), .overflow_i(bins_overflow), .group_i(bins_group),
      .re_i(bins_re), .im_i(bins_im),
      .valid_o(x_valid), .overflow_o(x_overflow), .re_o(x_re), .im_o(x_im),
      .conjugate_re_o(conjugate_re), .conjugate_im_o(conjugate_im)
    );
  end

  // Y(k) = X(k) C1(k) / 2 + conj X(N - k) C2(k) / 2.
  logic [Lanes*CoefficientBits-1:0] c1_re, c1_im, c2_re, c2_im;
  logic [Lanes*(BinBits+1)-1:0] y1_re, y1_im, y2_re, y2_im;
  logic [Lanes*BinBits-1:0] y_re, y_im;
  logic c1_overflow, c2_overflow, y1_valid, y1_overflow, unused_valid, y2_overflow;
  logic y_valid, y_overflow;

  fftsim_coefficient_generator #(
    .Lanes(Lanes), .GroupBits(GroupBits), .TwiddleBits(TwiddleBits),
    .Rounding(Rounding), .Saturate(Saturate)
  ) coefficient_generator (
    .clk_i, .rst_ni, .enable_i, .frame_start_i(frame_start),
    .cfg_valid_i(cfg_valid), .cfg_ready_o(cfg_ready), .cfg_addr_i(cfg_addr),
    .cfg_data_i(cfg_data), .cfg_commit_i(cfg_commit),
    .reading_i(table_reading), .group_i(table_group),
    .c1_overflow_o(c1_overflow), .c1_re_o(c1_re), .c1_im_o(c1_im),
    .c2_overflow_o(c2_overflow), .c2_re_o(c2_re), .c2_im_o(c2_im)
  );

  fftsim_complex_multiplier #(
    .Lanes(Lanes), .InWidth(BinBits), .CoefficientBits(CoefficientBits),
    .Shift(CoefficientBits - 2), .OutWidth(BinBits + 1), .Rounding(Rounding), .Saturate(Saturate)
  ) filter1 (
    .clk_i, .rst_ni, .enable_i, .valid_i(x_valid), .overflow_i(x_overflow || c1_overflow),
    .re_i(x_re), .im_i(x_im), .c_i(c1_re), .s_i(c1_im),
    .valid_o(y1_valid), .overflow_o(y1_overflow), .re_o(y1_re), .im_o(y1_im)
  );

  fftsim_complex_multiplier #(
    .Lanes(Lanes), .InWidth(BinBits + 1), .CoefficientBits(CoefficientBits),
    .Shift(CoefficientBits - 2), .OutWidth(BinBits + 1), .Rounding(Rounding), .Saturate(Saturate)
  ) filter2 (
    .clk_i, .rst_ni, .enable_i, .valid_i(x_valid), .overflow_i(c2_overflow),
    .re_i(conjugate_re), .im_i(conjugate_im), .c_i(c2_re), .s_i(c2_im),
    .valid_o(unused_valid), .overflow_o(y2_overflow), .re_o(y2_re), .im_o(y2_im)
  );

  fftsim_conjugate_combiner #(
    .Lanes(Lanes), .InWidth(BinBits + 1), .OutWidth(BinBits), .Saturate(Saturate)
  ) conjugate_combiner (
    .clk_i, .rst_ni, .enable_i, .rotate_i(Mirrored != 0 && combining_upper),
    .valid_i(y1_valid), .overflow_i(y1_overflow || y2_overflow),
    .re1_i(y1_re), .im1_i(y1_im), .re2_i(y2_re), .im2_i(y2_im),
    .valid_o(y_valid), .overflow_o(y_overflow), .re_o(y_re), .im_o(y_im)
  );

  // Back to the stream.
  logic [Lanes*SampleBits-1:0] time_re, time_im;
  logic [Lanes*DataBits-1:0] kept_re, kept_im, out_re, out_im;
  logic [GroupBits-1:0] kept_index, out_index;
  logic [Lanes-1:0] kept_lanes, out_keep;
  logic time_valid, time_overflow, kept_valid, kept_overflow, kept_last, out_overflow;

  fftsim_filter_ifft #(
    .Lanes(Lanes), .GroupBits(GroupBits), .InWidth(BinBits), .OutWidth(SampleBits),
    .GuardBits(GuardBits), .TwiddleBits(TwiddleBits), .Mirrored(Mirrored),
    .Rounding(Rounding), .Saturate(Saturate)
  ) ifft (
    .clk_i, .rst_ni, .enable_i,
    .rom_reading_i(rom_reading), .rom_group_i(rom_group), .write_group_i(write_group),
    .valid_i(y_valid), .overflow_i(y_overflow), .re_i(y_re), .im_i(y_im),
    .valid_o(time_valid), .overflow_o(time_overflow), .re_o(time_re), .im_o(time_im)
  );

  fftsim_discard #(
    .Lanes(Lanes), .InWidth(SampleBits), .OutWidth(DataBits), .GroupBits(GroupBits),
    .OverlapBeats(Overlap / Lanes), .Saturate(Saturate)
  ) discard (
    .clk_i, .rst_ni, .enable_i,
    .end_pending_i(end_pending), .end_position_i(end_position), .end_keep_i(end_keep),
    .drained_o(drained),
    .valid_i(time_valid), .overflow_i(time_overflow), .re_i(time_re), .im_i(time_im),
    .valid_o(kept_valid), .overflow_o(kept_overflow), .last_o(kept_last), .keep_o(kept_lanes),
    .index_o(kept_index), .re_o(kept_re), .im_o(kept_im)
  );

  fftsim_skid_buffer #(
    .Lanes(Lanes), .Width(DataBits), .TagBits(GroupBits + Lanes + 2)
  ) output_port (
    .clk_i, .rst_ni, .enable_o(enable_i),
    .valid_i(kept_valid), .tag_i({kept_index, kept_lanes, kept_last, kept_overflow}),
    .re_i(kept_re), .im_i(kept_im),
    .ready_i(m_axis_tready), .hold_i(1'b0), .valid_o(m_axis_tvalid),
    .tag_o({out_index, out_keep, m_axis_tlast, out_overflow}), .re_o(out_re), .im_o(out_im)
  );

  assign m_axis_tuser = {out_overflow, out_index, LaneBits'(0)};

  for (genvar i = 0; i < Lanes; i++) begin : lane
    assign in_keep[i]                  = s_axis_tkeep[i*LaneBytes];
    assign in_re[i*DataBits+:DataBits] = s_axis_tdata[2*i*Padded+:DataBits];
    assign in_im[i*DataBits+:DataBits] = s_axis_tdata[(2*i+1)*Padded+:DataBits];

    assign m_axis_tkeep[i*LaneBytes+:LaneBytes] = {LaneBytes{out_keep[i]}};
    assign m_axis_tdata[2*i*Padded+:2*Padded] = {
      Padded'($signed(out_im[i*DataBits+:DataBits])), Padded'($signed(out_re[i*DataBits+:DataBits]))
    };
  end

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(
    .Name("s_axis"), .DataBits(2 * Lanes * Padded), .SideBits(Lanes * LaneBytes + 1)
  ) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i({s_axis_tkeep, s_axis_tlast})
  );

  fftsim_assert_stream #(
    .DataBits(2 * Lanes * Padded), .SideBits(SizeBits + 2 + Lanes * LaneBytes)
  ) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tkeep, m_axis_tlast})
  );
`endif

endmodule
