// Reorders whole frames: the samples from natural order into that of the stages, or the bins back.
// Samples keep their tags, and bins leave with their labels. Latency: a frame, and 2 clocks.
module fftsim_map_buffer #(
  parameter [fftsim_sizes_pkg::ListBits-1:0] Sizes = 1200,
  parameter Width         = 16,
  parameter HasBins       = 0,
  parameter Exponents     = 0,  // these four as for fftsim_exponent_finder
  parameter OutWidth      = 16,
  parameter integer Shift = 3,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  localparam TagBits    = fftsim_sizes_pkg::tag_bits(Sizes),
  localparam SizeBits   = $clog2(fftsim_sizes_pkg::largest(Sizes)),
  localparam OutTagBits = HasBins != 0 ? (Exponents > 0 ? 5 : 0) + SizeBits + 1 : TagBits
) (
  input  logic                  clk_i,
  input  logic                  rst_ni,
  output logic                  enable_o,
  input  logic                  valid_i,
  input  logic                  overflow_i,
  input  logic [TagBits-1:0]    tag_i,
  input  logic [Width-1:0]      re_i,
  input  logic [Width-1:0]      im_i,
  input  logic                  enable_i,
  output logic                  valid_o,
  output logic                  overflow_o,
  output logic [OutTagBits-1:0] tag_o,  // of a bin: {exponent, index, last}
  output logic [Width-1:0]      re_o,
  output logic [Width-1:0]      im_o
);

  // With several sizes, short frames queue behind a long one.
  localparam Pages = TagBits > 1 ? 8 : 2;
  localparam NoteBits = HasBins != 0 && TagBits == 1 ? 0 : TagBits;  // bins need only their size
  localparam IndexBits = HasBins != 0 ? SizeBits : TagBits;
  localparam LabelBits = HasBins != 0 ? OutTagBits : TagBits + 1;

  logic [Width-1:0] re, im;
  logic [TagBits-1:0] write_tag, read_tag;
  logic [IndexBits-1:0] index;
  logic [LabelBits-1:0] label;
  logic [$clog2(Pages)-1:0] unused_write_page, unused_read_page;
  logic writes, has_room, first_write, last_write, reads, last_read, unused_has_frame;

  fftsim_frame_buffer #(
    .Width(Width), .TagBits(TagBits), .Pages(Pages), .NoteBits(NoteBits), .IndexBits(IndexBits),
    .Exponents(Exponents), .OutWidth(OutWidth), .Shift(Shift), .Rounding(Rounding)
  ) frames (
    .clk_i, .rst_ni, .enable_o, .valid_i, .overflow_i, .tag_i, .re_i, .im_i,
    .write_o(writes), .write_page_o(unused_write_page), .write_tag_o(write_tag),
    .write_re_o(re), .write_im_o(im), .has_room_i(has_room), .first_write_i(first_write),
    .last_write_i(last_write), .note_i(write_tag),
    .has_frame_o(unused_has_frame), .read_o(reads), .read_page_o(unused_read_page),
    .note_o(read_tag),
    .index_i(index), .last_read_i(last_read),
    .enable_i, .valid_o, .overflow_o, .label_o(label)
  );

  fftsim_frame_ring #(.Sizes(Sizes), .Width(Width), .HasBins(HasBins)) ring (
    .clk_i, .rst_ni, .write_i(writes), .write_tag_i(write_tag), .re_i(re), .im_i(im),
    .has_room_o(has_room), .first_write_o(first_write), .last_write_o(last_write),
    .read_i(reads), .read_tag_i(read_tag), .index_o(index), .last_read_o(last_read),
    .re_o, .im_o
  );

  assign tag_o = OutTagBits'(label >> (HasBins != 0 ? 0 : 1));

endmodule
