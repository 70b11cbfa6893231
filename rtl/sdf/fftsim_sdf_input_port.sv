// Finds the frames, takes their settings, strips their first beats, and tags the others. The
// inverse DFT is the forward one with re and im exchanged on both sides. Latency: 1 clock.
//
// All the pairs work on one size. A beat of another waits here until `left_i` has counted out every
// beat before it; then `group_bits_o` changes, and `resized_o` pulses.
module fftsim_sdf_input_port #(
  parameter Lanes          = 1,
  parameter Width          = 16,
  parameter GroupBits      = 10,
  parameter TagBits        = 1,
  parameter Runtime        = 0,
  parameter Inverse        = 0,  // these two without Runtime
  parameter StripBeats     = 0,
  parameter LeastGroupBits = 3,  // these three with it
  parameter TakesShifts    = 0,
  parameter TakesPrefix    = 0
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   valid_i,
  output logic                   ready_o,
  input  logic                   last_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  input  logic [63:0]            settings_i,
  input  logic                   enable_i,
  input  logic                   left_i,
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [TagBits-1:0]     tag_o,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o,
  output logic [4:0]             group_bits_o,
  output logic                   resized_o,
  output logic                   last_error_o,
  output logic                   settings_error_o
);

  // Of the frame that is coming in.
  logic [TagBits-1:0] tag;
  logic [4:0] group_bits;
  logic [GroupBits:0] start;

  logic [GroupBits-1:0] unused_place;
  logic accept, first, ahead, last, passes, waits, last_error_q;

  assign accept = valid_i && ready_o;
  assign passes = accept && !ahead;

  fftsim_frame_counter #(.GroupBits(GroupBits)) counter (
    .clk_i, .rst_ni, .pass_i(accept), .start_i(start), .group_bits_i(group_bits),
    .place_o(unused_place), .first_o(first), .ahead_o(ahead), .last_o(last)
  );

  fftsim_skid_buffer #(.Lanes(Lanes), .Width(Width), .TagBits(TagBits + 1)) skid (
    .clk_i, .rst_ni, .enable_o(ready_o), .valid_i(passes), .tag_i({tag, 1'b0}),
    .re_i(tag[0] ? im_i : re_i), .im_i(tag[0] ? re_i : im_i),
    .ready_i(enable_i), .hold_i(waits), .valid_o, .tag_o({tag_o, overflow_o}), .re_o, .im_o
  );

  always_ff @(posedge clk_i) last_error_q <= rst_ni && accept && last_i != last;
  assign last_error_o = last_error_q;

  if (Runtime == 0) begin : fixed
    logic unused;

    assign unused = ^{settings_i, left_i, first};
    assign {tag, group_bits, start} = {Inverse != 0, 5'(GroupBits), (GroupBits + 1)'(-StripBeats)};
    assign {waits, resized_o, settings_error_o} = '0;
    assign group_bits_o = group_bits;
  end else begin : runtime
    // Beside the delays, fewer than 128 registers lie on the data's path.
    localparam InsideBits = fftsim_pkg::max(GroupBits + 1, 8);

    logic [TagBits-1:0] asked_tag, frame_tag_q;
    logic [4:0] asked_group_bits, frame_group_bits_q, group_bits_q;
    logic [InsideBits-1:0] inside_q;
    logic decodes, error, offered, enters, resizes, resized_q, settings_error_q;

    fftsim_settings_decoder #(
      .LaneBits($clog2(Lanes)), .LeastGroupBits(LeastGroupBits), .GroupBits(GroupBits),
      .TakesShifts(TakesShifts), .TakesPrefix(TakesPrefix), .TagBits(TagBits)
    ) decoder (
      .settings_i, .tag_o(asked_tag), .group_bits_o(asked_group_bits), .start_o(start),
      .error_o(error)
    );

    assign decodes    = accept && first;
    assign tag        = decodes ? asked_tag : frame_tag_q;
    assign group_bits = decodes ? asked_group_bits : frame_group_bits_q;

    assign offered = passes || !ready_o;
    assign waits   = offered && group_bits != group_bits_q;
    assign enters  = offered && !waits && (enable_i || !valid_o);
    assign resizes = waits && inside_q == '0;

    always_ff @(posedge clk_i) begin
      if (decodes) {frame_tag_q, frame_group_bits_q} <= {asked_tag, asked_group_bits};
    end

    always_ff @(posedge clk_i) begin
      if (!rst_ni) begin
        group_bits_q <= 5'(GroupBits);
        {inside_q, resized_q, settings_error_q} <= '0;
      end else begin
        if (resizes) group_bits_q <= group_bits;
        if (enters != left_i) inside_q <= inside_q + (enters ? InsideBits'(1) : '1);
        resized_q        <= resizes;
        settings_error_q <= decodes && error;
      end
    end

    assign group_bits_o     = group_bits_q;
    assign resized_o        = resized_q;
    assign settings_error_o = settings_error_q;

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert #("the count of the beats inside wraps") inside_in_range (
      .clk_i, .rst_ni, .holds_i(!(&inside_q) && (inside_q != '0 || !left_i))
    );
`endif
  end

endmodule
