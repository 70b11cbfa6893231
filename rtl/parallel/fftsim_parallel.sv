// A streaming FFT of Size points that takes and gives Lanes samples a clock.
//
// Input beat s holds x(Lanes s + i) in lane i. An output beat holds one of the G = Size / Lanes
// groups, X(t + G i), in the order that `Order` or the cfg port sets; with SequentialOutput, beat
// s holds X(Lanes s + i). Lane 0 is lowest, re lies below im, and each takes whole bytes.
// `m_axis_tuser` is {the frame overflowed (on its last beat), the bin of lane 0}.
module fftsim_parallel #(
  parameter Size             = 64,
  parameter Lanes            = 8,
  parameter DataBits         = 16,
  parameter TwiddleBits      = 16,
  parameter GuardBits        = 2,  // fraction bits between the stages
  parameter HeadroomBits     = 1,  // integer bits there: a rotation grows a component by sqrt(2)
  parameter Scaling          = fftsim_parallel_pkg::ScaleFull,
  parameter [63:0] Shifts    = 0,  // for other scalings: 4 bits a stage, stage 1 lowest
  parameter Rounding         = fftsim_pkg::RoundConvergent,
  parameter Saturate         = 1,  // 0: wrap
  parameter Inverse          = 0,
  parameter Mirrored         = 0,
  parameter SequentialOutput = 0,
  // log2(G) bits a step, step 0 lowest; 0 is the natural order.
  parameter Order            = Size == 64 && Lanes == 8 ? 'o46207153 : 0,

  localparam SizeBits   = $clog2(Size),
  localparam GroupBits  = $clog2(Size / Lanes),
  localparam Grow       = Scaling == fftsim_parallel_pkg::ScaleNone,
  localparam OutputBits = DataBits + (Grow ? SizeBits + 1 : 0),
  localparam InPadded   = fftsim_pkg::padded(DataBits),
  localparam OutPadded  = fftsim_pkg::padded(OutputBits)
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
  output logic [2*Lanes*OutPadded-1:0] m_axis_tdata,
  output logic                         m_axis_tvalid,
  input  logic                         m_axis_tready,
  output logic                         m_axis_tlast,
  output logic [SizeBits:0]            m_axis_tuser,
  output logic                         tlast_error,
  input  logic                         cfg_valid,
  output logic                         cfg_ready,
  input  logic [GroupBits-1:0]         cfg_addr,
  input  logic [GroupBits-1:0]         cfg_data,
  input  logic                         cfg_commit
);

  localparam LaneBits = $clog2(Lanes);
  localparam Stages = fftsim_parallel_pkg::stages(GroupBits, LaneBits);
  localparam InnerBits = DataBits + HeadroomBits + GuardBits;

  if (Lanes != 2 && Lanes != 4 && Lanes != 8 && Lanes != 16) begin : bad_lanes
    Lanes_must_be_2_4_8_or_16 refuse ();
  end
  if (Size != 2 ** SizeBits || Size < 2 * Lanes) begin : bad_size
    Size_must_be_a_power_of_two_and_at_least_twice_Lanes refuse ();
  end

  logic enable, frame_start;
  logic [GroupBits-1:0] group;

  assign s_axis_tready = enable;

  fftsim_input_port #(.Beats(2 ** GroupBits)) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .last_i(s_axis_tlast),
    .frame_start_o(frame_start), .last_error_o(tlast_error)
  );

  for (genvar j = 0; j <= Stages; j++) begin : stage
    // "Stage 0" is the input. Only the words between the stages have guard bits and headroom.
    localparam integer DoneBefore = fftsim_parallel_pkg::bits_done(j - 1, GroupBits, LaneBits);
    localparam integer Done = fftsim_parallel_pkg::bits_done(j, GroupBits, LaneBits);
    localparam integer InWidth = j == 1 ? DataBits : InnerBits + (Grow ? DoneBefore : 0);
    localparam integer Width = j == 0 ? DataBits : j == Stages ? OutputBits
                                                               : InnerBits + (Grow ? Done : 0);
    localparam integer Scale = Grow ? 0 : Scaling == fftsim_parallel_pkg::ScaleFull
                                        ? Done - DoneBefore : 32'({Shifts, 4'b0} >> 4 * j) % 16;
    localparam integer Shift = Scale - (j == 1 ? GuardBits : 0) + (j == Stages ? GuardBits : 0);

    logic valid, overflow;
    logic [Lanes*Width-1:0] re, im;

    if (j == 0) begin : source
      assign valid    = s_axis_tvalid;
      assign overflow = 1'b0;
      for (genvar i = 0; i < Lanes; i++) begin : lane
        assign re[i*Width+:Width] = s_axis_tdata[2*i*InPadded+:Width];
        assign im[i*Width+:Width] = s_axis_tdata[(2*i+1)*InPadded+:Width];
      end
    end
    if (j > 0 && j < Stages) begin : inner
      fftsim_inner_stage #(
        .Stage(j), .Lanes(Lanes), .GroupBits(GroupBits),
        .InWidth(InWidth), .OutWidth(Width), .Shift(Shift),
        .TwiddleBits(TwiddleBits), .Inverse(Inverse), .Rounding(Rounding), .Saturate(Saturate)
      ) blocks (
        .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
        .valid_i(stage[j-1].valid), .overflow_i(stage[j-1].overflow),
        .re_i(stage[j-1].re), .im_i(stage[j-1].im),
        .valid_o(valid), .overflow_o(overflow), .re_o(re), .im_o(im)
      );
    end
    if (j == Stages) begin : last
      logic [GroupBits-1:0] unused_group;
      logic unused_reading;

      fftsim_last_stage #(
        .Lanes(Lanes), .GroupBits(GroupBits),
        .InWidth(InWidth), .OutWidth(Width), .Shift(Shift),
        .TwiddleBits(TwiddleBits), .Inverse(Inverse), .Mirrored(Mirrored), .Order(Order),
        .Rounding(Rounding), .Saturate(Saturate)
      ) blocks (
        .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable), .frame_start_i(frame_start),
        .cfg_valid_i(cfg_valid), .cfg_ready_o(cfg_ready), .cfg_addr_i(cfg_addr),
        .cfg_data_i(cfg_data), .cfg_commit_i(cfg_commit),
        .valid_i(stage[j-1].valid), .overflow_i(stage[j-1].overflow),
        .re_i(stage[j-1].re), .im_i(stage[j-1].im),
        .reading_o(unused_reading), .read_group_o(unused_group),
        .valid_o(valid), .overflow_o(overflow), .group_o(group), .re_o(re), .im_o(im)
      );
    end
  end

  logic [Lanes*OutputBits-1:0] bins_re, bins_im, out_re, out_im;
  logic [GroupBits-1:0] out_index;
  logic bins_valid, bins_overflow, out_overflow;

  if (SequentialOutput != 0) begin : sequential
    fftsim_sequencer #(.Lanes(Lanes), .GroupBits(GroupBits), .Width(OutputBits)) sequencer (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .valid_i(stage[Stages].valid), .overflow_i(stage[Stages].overflow), .group_i(group),
      .re_i(stage[Stages].re), .im_i(stage[Stages].im),
      .valid_o(bins_valid), .overflow_o(bins_overflow), .re_o(bins_re), .im_o(bins_im)
    );
    assign m_axis_tuser = {out_overflow, out_index, LaneBits'(0)};
  end else begin : grouped
    assign {bins_valid, bins_overflow} = {stage[Stages].valid, stage[Stages].overflow};
    assign {bins_re, bins_im} = {stage[Stages].re, stage[Stages].im};
    assign m_axis_tuser = {out_overflow, LaneBits'(0), out_index};
  end

  fftsim_output_port #(
    .Lanes(Lanes), .Width(OutputBits), .Beats(2 ** GroupBits), .CountIndex(SequentialOutput)
  ) output_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(enable),
    .valid_i(bins_valid), .overflow_i(bins_overflow), .index_i(group),
    .re_i(bins_re), .im_i(bins_im),
    .ready_i(m_axis_tready), .valid_o(m_axis_tvalid), .last_o(m_axis_tlast),
    .overflow_o(out_overflow), .index_o(out_index), .re_o(out_re), .im_o(out_im)
  );

  for (genvar i = 0; i < Lanes; i++) begin : lane
    assign m_axis_tdata[2*i*OutPadded+:2*OutPadded] = {
      OutPadded'($signed(out_im[i*OutputBits+:OutputBits])),
      OutPadded'($signed(out_re[i*OutputBits+:OutputBits]))
    };
  end

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(.Name("s_axis"), .DataBits(2 * Lanes * InPadded)) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i(s_axis_tlast)
  );

  fftsim_assert_stream #(.DataBits(2 * Lanes * OutPadded), .SideBits(SizeBits + 2)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
