// An in-place FFT of Size^Dims points. It loads a frame at a sample a clock, runs its passes at
// 2^Dims points a clock, and unloads it at a bin a clock. Both sides are in row-major order.
//
// Re lies below im, and each takes whole bytes. `m_axis_tuser` is {the frame overflowed (on its
// last beat), the bin's coordinates}. There is no table to write, so the cfg port is never ready.
module fftsim_multidim #(
  parameter Size          = 16,  // along each axis
  parameter Dims          = 2,
  parameter RowColumn     = 0,   // 0: vector radix; 1: radix 2 along one axis after another
  parameter Inverse       = 0,
  parameter DataBits      = 16,
  parameter TwiddleBits   = 16,
  parameter GuardBits     = 4,   // fraction bits in the memory
  parameter HeadroomBits  = 1,   // integer bits there; very short words need more
  parameter Scaling       = 0,   // 0: divide by Size^Dims; 1: let the word grow; 2: by `Shifts`
  parameter [79:0] Shifts = 0,   // four bits for each pass, the first lowest
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,   // 0: wrap

  localparam SizeBits   = $clog2(Size),
  localparam FrameBits  = Dims * SizeBits,
  localparam Grow       = Scaling == 1,
  localparam OutputBits = DataBits + (Grow ? FrameBits + 1 : 0),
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
  output logic [FrameBits:0]     m_axis_tuser,
  output logic                   tlast_error,
  input  logic                   cfg_valid,
  output logic                   cfg_ready,
  input  logic                   cfg_addr,
  input  logic                   cfg_data,
  input  logic                   cfg_commit
);

  localparam Words = 2 ** FrameBits;
  localparam Lanes = 2 ** Dims;
  localparam PassAxes = RowColumn != 0 ? 1 : Dims;
  localparam Radix = 2 ** PassAxes;
  localparam Passes = FrameBits / PassAxes;
  localparam PassBits = fftsim_pkg::max(1, $clog2(Passes));
  localparam Width = DataBits + (Grow ? FrameBits : 0) + HeadroomBits + GuardBits;
  localparam [79:0] PassShifts = Scaling == 0 ? {20{4'(PassAxes)}} : Grow ? 80'd0 : Shifts;
  // From a step to the write of its results: addresses, read, two for the multipliers, butterfly.
  localparam LoopDepth = 5;

  if (Dims < 1 || Dims > 4) begin : bad_dims
    Dims_must_be_1_to_4 refuse ();
  end else if (Size < 2 || Size != 2 ** SizeBits) begin : bad_size
    Size_must_be_a_power_of_two refuse ();
  end else if (FrameBits > 20) begin : bad_frame
    A_frame_must_have_at_most_1048576_points refuse ();
  end

  logic enable, unused_cfg, unused_frame_start;

  assign cfg_ready  = 1'b0;
  assign unused_cfg = ^{cfg_valid, cfg_addr, cfg_data, cfg_commit};

  fftsim_input_port #(.Beats(Words)) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(s_axis_tready),
    .valid_i(s_axis_tvalid), .last_i(s_axis_tlast),
    .frame_start_o(unused_frame_start), .last_error_o(tlast_error)
  );

  logic [FrameBits-1:0] step;
  logic [PassBits-1:0] pass;
  logic compute, unload, results_valid, results_overflow, frame_overflow;

  fftsim_pass_sequencer #(.Words(Words), .Passes(Passes), .Drain(LoopDepth)) sequencer (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .last_step_i(FrameBits'(Words / Lanes - 1)),
    .overflow_i(results_overflow),
    .load_o(s_axis_tready), .compute_o(compute), .unload_o(unload),
    .step_o(step), .pass_o(pass), .overflow_o(frame_overflow)
  );

  logic [Lanes*FrameBits-1:0] read_position, write_position;
  logic [Radix*SizeBits-1:SizeBits] angle;
  logic reading;

  fftsim_multidim_address_generator #(
    .Dims(Dims), .SizeBits(SizeBits), .PassAxes(PassAxes)
  ) address_generator (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .step_i(compute), .first_step_i(~|step), .first_pass_i(~|pass),
    .written_i(results_valid),
    .reading_o(reading), .read_o(read_position), .angle_o(angle), .write_o(write_position)
  );

  logic [Lanes*Width-1:0] stored_re, stored_im, results_re, results_im;
  logic points_valid, stored_bin_valid, stored_bin_overflow;

  fftsim_multidim_memory #(
    .Dims(Dims), .SizeBits(SizeBits), .DataBits(DataBits), .GuardBits(GuardBits), .Width(Width)
  ) memory (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .load_i(s_axis_tready && s_axis_tvalid), .unload_i(unload), .index_i(step),
    .sample_re_i(s_axis_tdata[0+:DataBits]), .sample_im_i(s_axis_tdata[InPadded+:DataBits]),
    .overflow_i(frame_overflow),
    .read_i(reading), .read_position_i(read_position),
    .write_i(results_valid), .write_position_i(write_position),
    .re_i(results_re), .im_i(results_im),
    .points_valid_o(points_valid), .bin_valid_o(stored_bin_valid),
    .overflow_o(stored_bin_overflow), .re_o(stored_re), .im_o(stored_im)
  );

  logic [Lanes*TwiddleBits-1:0] twiddle_re, twiddle_im;

  fftsim_multidim_twiddle_rom #(
    .Lanes(Lanes), .Radix(Radix), .SizeBits(SizeBits), .TwiddleBits(TwiddleBits), .Inverse(Inverse)
  ) twiddle_rom (
    .clk_i(aclk), .read_i(enable && reading), .angle_i(angle), .re_o(twiddle_re), .im_o(twiddle_im)
  );

  logic [Lanes*Width-1:0] points_re, points_im, products_re, products_im;
  logic products_valid, products_overflow;

  // The bins that are being unloaded must not switch the multipliers.
  assign points_re = points_valid ? stored_re : '0;
  assign points_im = points_valid ? stored_im : '0;

  fftsim_twiddle_multiplier #(
    .Lanes(Lanes), .Radix(Radix), .Width(Width), .TwiddleBits(TwiddleBits),
    .BypassOnes(1), .Rounding(Rounding), .Saturate(Saturate)
  ) twiddle_multiplier (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(points_valid), .overflow_i(1'b0), .re_i(points_re), .im_i(points_im),
    .twiddle_re_i(twiddle_re), .twiddle_im_i(twiddle_im),
    .valid_o(products_valid), .overflow_o(products_overflow), .re_o(products_re), .im_o(products_im)
  );

  fftsim_multidim_butterfly #(
    .Lanes(Lanes), .Levels(PassAxes), .Width(Width),
    .Passes(Passes), .Shifts(PassShifts[4*Passes-1:0]), .Rounding(Rounding), .Saturate(Saturate)
  ) butterfly (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable), .pass_i(pass),
    .valid_i(products_valid), .overflow_i(products_overflow),
    .re_i(products_re), .im_i(products_im),
    .valid_o(results_valid), .overflow_o(results_overflow), .re_o(results_re), .im_o(results_im)
  );

  logic signed [OutputBits-1:0] bin_re, bin_im, out_re, out_im;
  logic bin_valid, bin_overflow;

  fftsim_multidim_output_rounder #(
    .InWidth(Width), .GuardBits(GuardBits), .OutWidth(OutputBits),
    .Rounding(Rounding), .Saturate(Saturate)
  ) output_rounder (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(stored_bin_valid), .overflow_i(stored_bin_overflow),
    .re_i(stored_re[0+:Width]), .im_i(stored_im[0+:Width]),
    .valid_o(bin_valid), .overflow_o(bin_overflow), .re_o(bin_re), .im_o(bin_im)
  );

  fftsim_output_port #(.Lanes(1), .Width(OutputBits), .Beats(Words), .CountIndex(1)) output_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(enable),
    .valid_i(bin_valid), .overflow_i(bin_overflow), .index_i({FrameBits{1'b0}}),
    .re_i(bin_re), .im_i(bin_im),
    .ready_i(m_axis_tready), .valid_o(m_axis_tvalid), .last_o(m_axis_tlast),
    .overflow_o(m_axis_tuser[FrameBits]), .index_o(m_axis_tuser[FrameBits-1:0]),
    .re_o(out_re), .im_o(out_im)
  );

  assign m_axis_tdata = {OutPadded'(out_im), OutPadded'(out_re)};

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert_stream #(.Name("s_axis"), .DataBits(2 * InPadded)) input_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(s_axis_tvalid), .ready_i(s_axis_tready),
    .data_i(s_axis_tdata), .side_i(s_axis_tlast)
  );

  fftsim_assert_stream #(.DataBits(2 * OutPadded), .SideBits(FrameBits + 2)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
