// Stores a frame as it comes, in bit-reversed order, and sends it in natural order behind its
// prefix. Latency: a frame, and 2 clocks.
//
// Frames take two pages in turn. With one lane and a fixed size those are the same words: a write
// takes the one that was just read.
module fftsim_output_buffer #(
  parameter Lanes         = 1,
  parameter Width         = 16,
  parameter GroupBits     = 10,
  parameter Runtime       = 0,
  parameter PrefixBeats   = 0,  // without Runtime
  parameter Exponents     = 0,  // these four as for fftsim_exponent_finder
  parameter OutWidth      = 16,
  parameter integer Shift = 3,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  localparam TagBits   = Runtime != 0 ? GroupBits + 2 : 1,
  localparam SizeBits  = GroupBits + $clog2(Lanes),
  localparam LabelBits = (Exponents > 0 ? 5 : 0) + SizeBits + 1
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  input  logic [4:0]             group_bits_i,
  output logic                   enable_o,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [TagBits-1:0]     tag_i,   // {the negated beats of the prefix, inverse}
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  output logic                   left_o,  // pulses for each beat that it has stored
  input  logic                   enable_i,
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [LabelBits-1:0]   tag_o,   // {exponent, the index of lane 0, last}
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  localparam OnePage = Lanes == 1 && Runtime == 0;
  // A frame's note is {the count at which it starts, log2 of its beats}.
  localparam NoteBits = Runtime != 0 ? GroupBits + 6 : 0;
  localparam NoteWidth = fftsim_pkg::max(1, NoteBits);

  logic [Lanes*Width-1:0] re, im;
  logic [TagBits-1:0] tag;
  logic [NoteWidth-1:0] note;
  logic [GroupBits-1:0] write_count, bin, row;
  logic writes, write_page, last_write, has_frame, reads, read_page, last_read, in_prefix;
  logic left_q, unused_first_read;

  fftsim_frame_buffer #(
    .Lanes(Lanes), .Width(Width), .TagBits(TagBits), .NoteBits(NoteBits), .IndexBits(SizeBits),
    .Exponents(Exponents), .OutWidth(OutWidth), .Shift(Shift), .Rounding(Rounding)
  ) frames (
    .clk_i, .rst_ni, .enable_o, .valid_i, .overflow_i, .tag_i, .re_i, .im_i,
    .write_o(writes), .write_page_o(write_page), .write_tag_o(tag), .write_re_o(re),
    .write_im_o(im),
    .has_room_i(!OnePage || !has_frame || !in_prefix && (write_count != row || reads)),
    .first_write_i(write_count == '0), .last_write_i(last_write),
    .note_i(NoteWidth'({tag >> 1, group_bits_i})),
    .has_frame_o(has_frame), .read_o(reads), .read_page_o(read_page), .note_o(note),
    .index_i(SizeBits'(row) << $clog2(Lanes)), .last_read_i(last_read),
    .enable_i, .valid_o, .overflow_o, .label_o(tag_o)
  );

  // Of the frame on the page that is read.
  logic [GroupBits:0] start;
  logic [4:0] read_group_bits;

  assign {start, read_group_bits} = Runtime != 0 ? (GroupBits + 6)'(note) :
                                    {(GroupBits + 1)'(-PrefixBeats), 5'(GroupBits)};

  fftsim_bin_counter #(.GroupBits(GroupBits)) write_counter (
    .clk_i, .rst_ni, .pass_i(writes), .group_bits_i,
    .count_o(write_count), .bin_o(bin), .last_o(last_write)
  );

  fftsim_frame_counter #(.GroupBits(GroupBits)) read_counter (
    .clk_i, .rst_ni, .pass_i(reads), .start_i(start), .group_bits_i(read_group_bits),
    .place_o(row), .first_o(unused_first_read), .ahead_o(in_prefix), .last_o(last_read)
  );

  fftsim_bin_store #(.Lanes(Lanes), .Width(Width), .GroupBits(GroupBits), .OnePage(OnePage)) store (
    .clk_i, .rst_ni, .write_i(writes), .write_page_i(write_page), .write_group_bits_i(group_bits_i),
    .bin_i(bin), .re_i(re), .im_i(im),
    .read_i(reads), .read_page_i(read_page), .read_group_bits_i(read_group_bits), .row_i(row),
    .re_o, .im_o
  );

  always_ff @(posedge clk_i) left_q <= rst_ni && writes;
  assign left_o = left_q;

endmodule
