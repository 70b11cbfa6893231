// The butterfly of radix p = 3 or 5. A block has p segments of D beats. It stores all but the last,
// and with each beat of that one takes a DFT. Result 0 leaves at once, and the others are stored
// and follow segment by segment. Latency: (p - 1) D + p + 3 clocks.
//
// Samples and results have delay lines of their own, so that the DFT is no part of a loop and can
// be a pipeline. A size without the factor passes by in 2 clocks, once all before it has left.
module fftsim_odd_butterfly #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Radix        = 5,
  parameter Digit        = 0,
  parameter InWidth      = 20,
  parameter FractionBits = 2,  // that it adds
  parameter TwiddleBits  = 16,
  parameter ShiftBits    = 0,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam Width   = InWidth + $clog2(Radix) + FractionBits
) (
  input  logic                         clk_i,
  input  logic                         rst_ni,
  output logic                         enable_o,
  input  logic                         valid_i,
  input  logic                         overflow_i,
  input  logic [TagBits-1:0]           tag_i,
  input  logic [InWidth-1:0]           re_i,
  input  logic [InWidth-1:0]           im_i,
  input  logic                         enable_i,
  output logic                         valid_o,
  output logic                         overflow_o,
  output logic [ShiftBits+TagBits-1:0] tag_o,
  output logic [Width-1:0]             re_o,
  output logic [Width-1:0]             im_o
);

  localparam Lines = Radix - 1;
  localparam Depth = Radix + 1;  // the points' registers, and then the DFT's
  localparam Delay = fftsim_sizes_pkg::most(Sizes, fftsim_sizes_pkg::LastPlace, Radix, Digit) + 1;
  localparam PlaceBits = fftsim_pkg::max(1, $clog2(Delay));
  localparam SegmentBits = $clog2(Radix);

  logic [InWidth-1:0] re, im;
  logic [TagBits-1:0] tag;
  logic valid, overflow, ready;

  fftsim_skid_buffer #(.Lanes(1), .Width(InWidth), .TagBits(TagBits + 1)) skid (
    .clk_i, .rst_ni, .enable_o, .valid_i, .tag_i({tag_i, overflow_i}), .re_i, .im_i,
    .ready_i(ready), .hold_i(1'b0), .valid_o(valid), .tag_o({tag, overflow}), .re_o(re), .im_o(im)
  );

  logic [PlaceBits-1:0] last_place, result_last_place;
  logic [SegmentBits-1:0] segment, result_segment;
  logic [TagBits-1:0] result_tag, tag_q;
  logic [Depth-1:0] load;
  logic has_digit, has_results, result_overflow;
  logic drains, spreads, moves, gathers, completes, passes;

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::HasDigit), .Prime(Radix), .Digit(Digit), .Bits(1)
  ) presence (.tag_i(tag), .value_o(has_digit));

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::LastPlace), .Prime(Radix), .Digit(Digit),
    .Bits(PlaceBits)
  ) delays (.tag_i(tag), .value_o(last_place)),
    result_delays (.tag_i(drains ? tag_q : result_tag), .value_o(result_last_place));

  // Only the results of a shorter block can meet those that are draining, and then they wait.
  assign drains    = result_segment != '0;
  assign spreads   = enable_i && has_results && !drains;
  assign moves     = enable_i && !(has_results && drains);
  assign gathers   = moves && valid && has_digit;
  assign completes = gathers && segment == SegmentBits'(Lines);
  assign passes    = enable_i && valid && !has_digit && !drains && !has_results && load == '0;
  assign ready     = gathers || passes;

  // The points of each DFT.
  logic [Lines*InWidth-1:0] early_re, early_im;
  logic [InWidth-1:0] last_re_q, last_im_q;
  logic seen_q;  // an overflow came with a stored beat, and leaves with the next result 0

  fftsim_segment_lines #(.Radix(Radix), .Delay(Delay), .Width(InWidth)) samples (
    .clk_i, .rst_ni, .count_i(gathers), .last_place_i(last_place), .segment_o(segment),
    .write_i(Lines'(gathers) << segment), .re_i({Lines{re}}), .im_i({Lines{im}}),
    .read_i({Lines{completes}}), .re_o(early_re), .im_o(early_im)
  );

  always_ff @(posedge clk_i) begin
    if (load[0]) {last_im_q, last_re_q} <= {im, re};
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) seen_q <= 1'b0;
    else if (gathers) seen_q <= !completes && (seen_q || overflow);
  end

  fftsim_side_band #(.Depth(Depth), .TagBits(TagBits)) side_band (
    .clk_i, .rst_ni, .enable_i(moves), .valid_i(completes), .overflow_i(seen_q || overflow),
    .tag_i(tag), .load_o(load), .valid_o(has_results), .overflow_o(result_overflow),
    .tag_o(result_tag)
  );

  logic [Radix*Width-1:0] bin_re, bin_im;

  if (Radix == 3) begin : three
    fftsim_dft3 #(.InWidth(InWidth), .FractionBits(FractionBits), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[Depth-1:1]), .re_i({last_re_q, early_re}), .im_i({last_im_q, early_im}),
      .re_o(bin_re), .im_o(bin_im)
    );
  end else begin : five
    fftsim_dft5 #(.InWidth(InWidth), .FractionBits(FractionBits), .TwiddleBits(TwiddleBits)) dft (
      .clk_i, .load_i(load[Depth-1:1]), .re_i({last_re_q, early_re}), .im_i({last_im_q, early_im}),
      .re_o(bin_re), .im_o(bin_im)
    );
  end

  // Its results, one after another.
  logic [Lines*Width-1:0] late_re, late_im;
  logic [Width-1:0] re_q, im_q;
  logic [SegmentBits-1:0] source_q;  // the segment of the beat on the output
  logic valid_q, overflow_q;

  fftsim_segment_lines #(.Radix(Radix), .Delay(Delay), .Width(Width)) results (
    .clk_i, .rst_ni, .count_i(spreads || enable_i && drains), .last_place_i(result_last_place),
    .segment_o(result_segment),
    .write_i({Lines{spreads}}), .re_i(bin_re[Width+:Lines*Width]),
    .im_i(bin_im[Width+:Lines*Width]),
    .read_i(Lines'(enable_i && drains) << result_segment - 1'b1), .re_o(late_re), .im_o(late_im)
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {valid_q, overflow_q} <= '0;
    end else if (enable_i) begin
      valid_q    <= drains || spreads || passes;
      overflow_q <= spreads && result_overflow || passes && overflow;
    end
  end

  always_ff @(posedge clk_i) begin
    if (spreads || passes) begin
      tag_q <= spreads ? result_tag : tag;
      re_q  <= spreads ? bin_re[0+:Width] : Width'($signed(re)) << FractionBits;
      im_q  <= spreads ? bin_im[0+:Width] : Width'($signed(im)) << FractionBits;
    end
    if (spreads || passes || enable_i && drains) source_q <= result_segment;
  end

  (* mem2reg *) logic [2*Width-1:0] sources[Radix];

  assign sources[0] = {im_q, re_q};
  for (genvar k = 1; k < Radix; k++) begin : source
    assign sources[k] = {late_im[(k-1)*Width+:Width], late_re[(k-1)*Width+:Width]};
  end

  assign {im_o, re_o} = sources[source_q];
  assign {valid_o, overflow_o} = {valid_q, overflow_q};

  fftsim_shift_tagger #(.Sizes(Sizes), .Prime(Radix), .Digit(Digit), .ShiftBits(ShiftBits))
      tagger (.tag_i(tag_q), .tag_o);

endmodule
