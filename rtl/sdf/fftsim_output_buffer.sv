// Stores a frame as it comes, in bit-reversed order, and sends it in natural order behind its
// prefix. It labels the beats, puts re and im back, and in block floating point finds the exponent.
// Latency: a frame, and 2 clocks.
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

  logic [Lanes*Width-1:0] re, im;
  logic [TagBits-1:0] tag;
  logic valid, overflow, has_room;

  fftsim_skid_buffer #(.Lanes(Lanes), .Width(Width), .TagBits(TagBits + 1)) skid (
    .clk_i, .rst_ni, .enable_o, .valid_i, .tag_i({tag_i, overflow_i}), .re_i, .im_i,
    .ready_i(has_room), .hold_i(1'b0),
    .valid_o(valid), .tag_o({tag, overflow}), .re_o(re), .im_o(im)
  );

  logic [1:0] full_q;
  logic write_page_q, read_page_q, valid_q, left_q;
  logic [GroupBits-1:0] write_count, bin, row;
  logic writes, reads, first_write, last_write, last_read, in_prefix, unused_first_read;

  // Of the frame on the page that is read.
  logic [GroupBits:0] start;
  logic [4:0] read_group_bits, exponent;

  assign reads       = enable_i && full_q[read_page_q];
  assign has_room    = !full_q[write_page_q] &&
                       (!OnePage || !full_q[!write_page_q] ||
                        !in_prefix && (write_count != row || reads));
  assign writes      = valid && has_room;
  assign first_write = write_count == '0;

  fftsim_bin_counter #(.GroupBits(GroupBits)) write_counter (
    .clk_i, .rst_ni, .pass_i(writes), .group_bits_i,
    .count_o(write_count), .bin_o(bin), .last_o(last_write)
  );

  fftsim_frame_counter #(.GroupBits(GroupBits)) read_counter (
    .clk_i, .rst_ni, .pass_i(reads), .start_i(start), .group_bits_i(read_group_bits),
    .place_o(row), .first_o(unused_first_read), .ahead_o(in_prefix), .last_o(last_read)
  );

  fftsim_bin_store #(.Lanes(Lanes), .Width(Width), .GroupBits(GroupBits), .OnePage(OnePage)) store (
    .clk_i, .write_i(writes), .write_page_i(write_page_q), .write_group_bits_i(group_bits_i),
    .bin_i(bin), .re_i(tag[0] ? im : re), .im_i(tag[0] ? re : im),
    .read_i(reads), .read_page_i(read_page_q), .read_group_bits_i(read_group_bits), .row_i(row),
    .re_o, .im_o
  );

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {full_q, write_page_q, read_page_q, valid_q, left_q} <= '0;
    end else begin
      full_q <= full_q ^ 2'(writes && last_write) << write_page_q
                       ^ 2'(reads && last_read) << read_page_q;
      if (writes && last_write) write_page_q <= !write_page_q;
      if (reads && last_read) read_page_q <= !read_page_q;
      if (enable_i) valid_q <= reads;
      left_q <= writes;
    end
  end

  (* mem2reg *) logic overflowed_q[2];
  logic [LabelBits-1:0] label_q;
  logic overflow_q;

  always_ff @(posedge clk_i) begin
    if (writes && (first_write || overflow)) overflowed_q[write_page_q] <= overflow;
    if (reads) begin
      label_q    <= LabelBits'({exponent, SizeBits'(row) << $clog2(Lanes), last_read});
      overflow_q <= last_read && overflowed_q[read_page_q];
    end
  end

  if (Runtime != 0) begin : runtime
    (* mem2reg *) logic [4:0] group_bits_q[2];
    (* mem2reg *) logic [GroupBits:0] start_q[2];

    always_ff @(posedge clk_i) begin
      if (writes) begin
        group_bits_q[write_page_q] <= group_bits_i;
        start_q[write_page_q]      <= tag[TagBits-1:1];
      end
    end

    assign {read_group_bits, start} = {group_bits_q[read_page_q], start_q[read_page_q]};
  end else begin : fixed
    assign {read_group_bits, start} = {5'(GroupBits), (GroupBits + 1)'(-PrefixBeats)};
  end

  if (Exponents > 0) begin : floating
    (* mem2reg *) logic [Exponents-1:0] misfits_q[2];
    logic [Exponents-1:0] misfits;

    // What misses at one exponent misses at all below it.
    function automatic [4:0] least_that_fits(input [Exponents-1:0] missed);
      integer e;
      least_that_fits = '0;
      for (e = 0; e < Exponents; e = e + 1) if (missed[e]) least_that_fits = 5'(e + 1);
    endfunction

    fftsim_exponent_finder #(
      .Words(2 * Lanes), .Width(Width), .OutWidth(OutWidth), .Shift(Shift), .Exponents(Exponents),
      .Rounding(Rounding)
    ) finder (.words_i({im, re}), .misfits_o(misfits));

    always_ff @(posedge clk_i) begin
      if (writes) misfits_q[write_page_q] <= misfits | (first_write ? '0 : misfits_q[write_page_q]);
    end

    assign exponent = least_that_fits(misfits_q[read_page_q]);
  end else begin : fixed_point
    assign exponent = '0;
  end

  assign left_o     = left_q;
  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign tag_o      = label_q;

endmodule
