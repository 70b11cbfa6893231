// The twiddles for the rotator of a stage: W_M^(k m) for result k at place m I + i of its segment.
// A block starts with the twiddle 1 at any size, and each beat fetches that of the next, so they
// are there as the beats come.
//
// All sizes read the table of the largest M, with a stride. For radix 4 it has a quarter of a turn.
module fftsim_strided_twiddle_rom #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Radix       = 4,
  parameter Digit       = 0,
  parameter TwiddleBits = 16,
  localparam TagBits = fftsim_sizes_pkg::tag_bits(Sizes)
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic                   enable_i,
  input  logic                   valid_i,
  input  logic [TagBits-1:0]     tag_i,
  output logic [TwiddleBits-1:0] re_o,
  output logic [TwiddleBits-1:0] im_o
);

  localparam Prime = Radix == 4 ? 2 : Radix;
  localparam Turn = Prime ** (fftsim_sizes_pkg::most_digits(Sizes, Prime) - Digit);
  localparam Columns = Turn / Radix;
  localparam Rows = Radix == 4 ? Columns : (Radix - 1) * (Columns - 1) + 1;
  localparam AngleBits = $clog2(Turn);
  localparam ColumnBits = $clog2(Columns);
  localparam SegmentBits = $clog2(Radix);
  localparam Inner = fftsim_sizes_pkg::most(Sizes, fftsim_sizes_pkg::LastInner, Prime, Digit) + 1;
  localparam InnerBits = fftsim_pkg::max(1, $clog2(Inner));

  logic [InnerBits-1:0] last_inner;
  logic [ColumnBits-1:0] last_column;
  logic [AngleBits-1:0] stride;

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::LastInner), .Prime(Prime), .Digit(Digit),
    .Bits(InnerBits)
  ) inners (.tag_i, .value_o(last_inner));

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::LastColumn), .Prime(Prime), .Digit(Digit),
    .Bits(ColumnBits)
  ) columns (.tag_i, .value_o(last_column));

  fftsim_size_table #(
    .Sizes(Sizes), .Field(fftsim_sizes_pkg::Stride), .Prime(Prime), .Digit(Digit), .Bits(AngleBits)
  ) strides (.tag_i, .value_o(stride));

  // Of the next beat: i, m, its segment, k times the stride, and m times that.
  logic [InnerBits-1:0] inner_q;
  logic [ColumnBits-1:0] column_q;
  logic [SegmentBits-1:0] segment_q;
  logic [AngleBits-1:0] step_q, angle_q, angle_d, step_change;
  logic counts, ends_column, ends_segment, ends_block;

  assign counts       = enable_i && valid_i && stride != '0;
  assign ends_column  = counts && inner_q == last_inner;
  assign ends_segment = ends_column && column_q == last_column;
  assign ends_block   = segment_q == SegmentBits'(Radix - 1);
  assign angle_d      = !rst_ni || ends_segment ? '0 : angle_q + step_q;
  // The segments of radix 4 have k = 0, 2, 1 and 3.
  assign step_change  = Radix != 4 ? stride : segment_q == SegmentBits'(1) ? -stride : stride << 1;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {inner_q, column_q, segment_q, step_q} <= '0;
    end else begin
      if (counts) inner_q <= ends_column ? '0 : inner_q + 1'b1;
      if (ends_column) column_q <= ends_segment ? '0 : column_q + 1'b1;
      if (ends_segment) segment_q <= ends_block ? '0 : segment_q + 1'b1;
      if (ends_segment) step_q <= ends_block ? '0 : step_q + step_change;
    end
  end

  logic [2*TwiddleBits-1:0] rom[Rows];
  logic [TwiddleBits-1:0] re_q, im_q;
  logic [1:0] quarter;

  function automatic [TwiddleBits-1:0] low_bits(input integer value);
    low_bits = TwiddleBits'(value % (1 << TwiddleBits));
  endfunction

  function automatic [2*TwiddleBits-1:0] entry(input integer angle);
    entry = {-low_bits(fftsim_pkg::sine(angle, Turn, TwiddleBits)),
             low_bits(fftsim_pkg::cosine(angle, Turn, TwiddleBits))};
  endfunction

  initial for (int row = 0; row < Rows; row++) rom[row] = entry(row);

  always_ff @(posedge clk_i) begin
    if (!rst_ni || ends_column) begin
      angle_q      <= angle_d;
      {im_q, re_q} <= rom[angle_d[$clog2(Rows)-1:0]];
    end
  end

  assign quarter = Radix == 4 ? angle_q[AngleBits-1-:2] : '0;
  assign re_o    = quarter[1] ? -re_q : quarter[0] ? im_q : re_q;
  assign im_o    = quarter[1] ? -im_q : quarter[0] ? -re_q : im_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("a count has left its block") in_range (
    .clk_i, .rst_ni,
    .holds_i(32'(inner_q) < Inner && 32'(column_q) < Columns && 32'(segment_q) < Radix)
  );
  fftsim_assert #("the angle is beyond the table") row_in_range (
    .clk_i, .rst_ni, .holds_i(Radix == 4 || 32'(angle_q) < Rows)
  );
`endif

endmodule
