// An in-place FFT whose passes multiply only by real cosines. It loads a frame, runs the passes and
// unloads the bins, each at one word a clock and in natural order. `s_axis_tready` is high only
// while it loads.
//
// Re lies below im, and each takes whole bytes. `m_axis_tuser` is {the frame overflowed (on its
// last beat), the bin}. There is no table to write, so the cfg port is never ready.
module fftsim_real_factor #(
  parameter Size          = 64,
  parameter Algorithm     = 2,  // or 1
  parameter Inverse       = 0,
  parameter Shifted       = 0,  // 1: bin r is the sum of x(k) exp(+2 pi j r (k + 1/2) / Size)
  parameter DataBits      = 16,
  parameter TwiddleBits   = 16,
  parameter GuardBits     = Algorithm == 1 && Size > 8 ? $clog2(Size) : 3,  // in the RAM
  parameter Scaling       = fftsim_real_factor_pkg::ScaleFull,
  parameter [47:0] Shifts = 0,  // for other scalings: 4 bits a stage, the first lowest
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  parameter Saturate      = 1,  // 0: wrap
  parameter Unshift       = 0,  // 1: the inverse of Shifted. Give it log2(Size) GuardBits

  localparam Stages     = $clog2(Size),
  localparam Grow       = Scaling == fftsim_real_factor_pkg::ScaleNone,
  localparam OutputBits = DataBits + (Grow ? Stages + 1 : 0),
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
  output logic [Stages:0]        m_axis_tuser,
  output logic                   tlast_error,
  input  logic                   cfg_valid,
  output logic                   cfg_ready,
  input  logic                   cfg_addr,
  input  logic                   cfg_data,
  input  logic                   cfg_commit
);

  localparam [47:0] StageShifts =
      Grow ? 48'h0 : Scaling == fftsim_real_factor_pkg::ScaleFull ? {12{4'h1}} : Shifts;
  localparam Width = Unshift != 0
      ? DataBits + GuardBits + fftsim_real_factor_pkg::headroom(64, StageShifts, Stages)
      : fftsim_real_factor_pkg::word_bits(
            Algorithm, Stages, DataBits + GuardBits, TwiddleBits, StageShifts);
  localparam Rotates = Shifted == 0 && Unshift == 0;
  localparam Passes = fftsim_real_factor_pkg::passes(Algorithm, Stages);

  if (Size < 4 || Size > 4096 || Size != 2 ** Stages) begin : bad_size
    Size_must_be_a_power_of_two_from_4_to_4096 refuse ();
  end else if (Algorithm != 1 && Algorithm != 2) begin : bad_algorithm
    Algorithm_must_be_1_or_2 refuse ();
  end else if (Unshift != 0 && (Algorithm != 2 || Inverse != 0 || Shifted != 0)) begin : bad_unshift
    Unshift_needs_Algorithm_2_and_neither_Inverse_nor_Shifted refuse ();
  end

  logic enable, unused_frame_start, unused_cfg;

  assign cfg_ready  = 1'b0;
  assign unused_cfg = ^{cfg_valid, cfg_addr, cfg_data, cfg_commit};

  fftsim_input_port #(.Beats(Size)) input_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(s_axis_tready),
    .valid_i(s_axis_tvalid), .last_i(s_axis_tlast),
    .frame_start_o(unused_frame_start), .last_error_o(tlast_error)
  );

  logic [Stages-1:0] count, last_count;
  logic [$clog2(Passes)-1:0] pass;
  logic compute, unload, result_overflow, pass_overflow;

  fftsim_pass_sequencer #(
    .Words(Size), .Passes(Passes), .Drain(fftsim_real_factor_pkg::Loop), .ReadDelay(1)
  ) sequencer (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(s_axis_tvalid), .last_step_i(last_count), .overflow_i(result_overflow),
    .load_o(s_axis_tready), .compute_o(compute), .unload_o(unload), .step_o(count), .pass_o(pass),
    .overflow_o(pass_overflow)
  );

  logic [Stages-1:0] load_address, read_address, write_address;
  logic [Stages-2:0] cosine_address;
  logic read_operand, read_bin, read_cosine, upper;
  logic [Width-1:0] word_re, word_im, result_re, result_im;
  logic word_is_bin, result_valid;

  fftsim_working_memory #(
    .Size(Size), .DataBits(DataBits), .GuardBits(GuardBits), .Width(Width)
  ) memory (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .load_i(s_axis_tready), .sample_valid_i(s_axis_tvalid), .sample_address_i(load_address),
    .sample_re_i(s_axis_tdata[0+:DataBits]), .sample_im_i(s_axis_tdata[InPadded+:DataBits]),
    .result_valid_i(result_valid), .result_address_i(write_address),
    .result_re_i(result_re), .result_im_i(result_im),
    .read_operand_i(read_operand), .read_bin_i(read_bin), .read_address_i(read_address),
    .bin_o(word_is_bin), .re_o(word_re), .im_o(word_im)
  );

  logic [TwiddleBits-2:0] cosine, sine;

  fftsim_cosine_rom #(.Size(Size), .Algorithm(Algorithm), .TwiddleBits(TwiddleBits)) cosine_rom (
    .clk_i(aclk), .read_cosine_i(enable && read_cosine),
    .read_both_i(enable && read_bin && Rotates), .address_i(cosine_address),
    .cosine_o(cosine), .sine_o(sine)
  );

  if (Unshift == 0) begin : direct
    logic [3:0] pair;
    logic [1:0] fold;
    logic operand_valid, multiply;

    fftsim_real_factor_address_generator #(
      .Size(Size), .Algorithm(Algorithm), .Inverse(Inverse), .Shifted(Shifted)
    ) address_generator (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .compute_i(compute), .unload_i(unload), .count_i(count), .pass_i(pass),
      .last_count_o(last_count),
      .read_operand_o(read_operand), .read_bin_o(read_bin), .read_address_o(read_address),
      .write_address_o(write_address),
      .read_cosine_o(read_cosine), .cosine_address_o(cosine_address),
      .valid_o(operand_valid), .pair_o(pair), .fold_o(fold), .multiply_o(multiply),
      .upper_o(upper)
    );

    fftsim_real_factor_butterfly #(
      .Stages(Stages), .Algorithm(Algorithm), .Width(Width), .TwiddleBits(TwiddleBits),
      .Shifts(StageShifts), .Rounding(Rounding)
    ) butterfly (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable), .pass_i(pass),
      .valid_i(operand_valid), .re_i(word_re), .im_i(word_im),
      .times_minus_j_i(pair[3]), .times_j_i(pair[2]), .reverse_i(pair[1]), .join_i(pair[0]),
      .subtract_i(fold[1]), .double_i(fold[0]), .multiply_i(multiply), .cosine_i(cosine),
      .valid_o(result_valid), .re_o(result_re), .im_o(result_im)
    );

    assign load_address    = count;
    assign result_overflow = 1'b0;  // the RAM's words are wide enough for any input
  end else begin : transposed
    logic [6:0] control;

    fftsim_transposed_addresses #(.Size(Size)) address_generator (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
      .compute_i(compute), .unload_i(unload), .count_i(count), .pass_i(pass),
      .load_address_o(load_address),
      .read_operand_o(read_operand), .read_bin_o(read_bin), .read_address_o(read_address),
      .write_address_o(write_address),
      .read_cosine_o(read_cosine), .cosine_address_o(cosine_address), .control_o(control)
    );

    fftsim_transposed_butterfly #(
      .Stages(Stages), .Width(Width), .TwiddleBits(TwiddleBits), .Shifts(StageShifts),
      .Rounding(Rounding), .Saturate(Saturate)
    ) butterfly (
      .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable), .pass_i(pass), .control_i(control),
      .re_i(word_re), .im_i(word_im), .cosine_i(cosine),
      .valid_o(result_valid), .overflowed_o(result_overflow), .re_o(result_re), .im_o(result_im)
    );

    assign last_count = '1;
    assign upper      = 1'b0;
  end

  logic signed [OutputBits-1:0] bin_re, bin_im, out_re, out_im;
  logic [Stages-1:0] out_index;
  logic bin_valid, bin_overflow, out_overflow;

  fftsim_rotator #(
    .Shifted(Rotates ? 0 : 1), .Width(Width), .GuardBits(GuardBits), .TwiddleBits(TwiddleBits),
    .OutWidth(OutputBits), .Rounding(Rounding), .Saturate(Saturate)
  ) rotator (
    .clk_i(aclk), .rst_ni(aresetn), .enable_i(enable),
    .valid_i(word_is_bin), .overflow_i(pass_overflow), .upper_i(upper),
    .re_i(word_re), .im_i(word_im), .cosine_i(cosine), .sine_i(sine),
    .valid_o(bin_valid), .overflow_o(bin_overflow), .re_o(bin_re), .im_o(bin_im)
  );

  fftsim_output_port #(.Lanes(1), .Width(OutputBits), .Beats(Size), .CountIndex(1)) output_port (
    .clk_i(aclk), .rst_ni(aresetn), .enable_o(enable),
    .valid_i(bin_valid), .overflow_i(bin_overflow), .index_i({Stages{1'b0}}),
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

  fftsim_assert_stream #(.DataBits(2 * OutPadded), .SideBits(Stages + 2)) output_rules (
    .clk_i(aclk), .rst_ni(aresetn), .valid_i(m_axis_tvalid), .ready_i(m_axis_tready),
    .data_i(m_axis_tdata), .side_i({m_axis_tuser, m_axis_tlast})
  );
`endif

endmodule
