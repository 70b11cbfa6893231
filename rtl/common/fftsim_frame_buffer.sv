// Holds whole frames, and sends each once it is complete. It exchanges re and im of an inverse,
// labels the beats, and in block floating point finds the exponent. Latency: a frame, and 2 clocks.
//
// The frames take its pages in turn. The words, and so the two orders, are those of a store beside
// it, which gives each word a clock after `read_o`.
module fftsim_frame_buffer #(
  parameter Lanes         = 1,
  parameter Width         = 16,
  parameter TagBits       = 1,
  parameter Pages         = 2,  // a power of two
  parameter NoteBits      = 0,  // what the store wants back while it reads a frame
  parameter IndexBits     = 10,
  parameter Exponents     = 0,  // these four as for fftsim_exponent_finder
  parameter OutWidth      = 16,
  parameter integer Shift = 3,
  parameter Rounding      = fftsim_pkg::RoundConvergent,
  localparam PageBits  = $clog2(Pages),
  localparam NoteWidth = NoteBits > 0 ? NoteBits : 1,
  localparam LabelBits = (Exponents > 0 ? 5 : 0) + IndexBits + 1
) (
  input  logic                   clk_i,
  input  logic                   rst_ni,
  output logic                   enable_o,
  input  logic                   valid_i,
  input  logic                   overflow_i,
  input  logic [TagBits-1:0]     tag_i,  // with the direction lowest
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  // The next beat to be written.
  output logic                   write_o,
  output logic [PageBits-1:0]    write_page_o,
  output logic [TagBits-1:0]     write_tag_o,
  output logic [Lanes*Width-1:0] write_re_o,
  output logic [Lanes*Width-1:0] write_im_o,
  input  logic                   has_room_i,
  input  logic                   first_write_i,
  input  logic                   last_write_i,
  input  logic [NoteWidth-1:0]   note_i,
  // The next beat to be read.
  output logic                   has_frame_o,
  output logic                   read_o,
  output logic [PageBits-1:0]    read_page_o,
  output logic [NoteWidth-1:0]   note_o,
  input  logic [IndexBits-1:0]   index_i,
  input  logic                   last_read_i,
  // Beside the word that was read.
  input  logic                   enable_i,
  output logic                   valid_o,
  output logic                   overflow_o,
  output logic [LabelBits-1:0]   label_o  // {exponent, index, last}
);

  logic [Lanes*Width-1:0] re, im;
  logic valid, overflow;

  fftsim_skid_buffer #(.Lanes(Lanes), .Width(Width), .TagBits(TagBits + 1)) skid (
    .clk_i, .rst_ni, .enable_o, .valid_i, .tag_i({tag_i, overflow_i}), .re_i, .im_i,
    .ready_i(write_o), .hold_i(1'b0),
    .valid_o(valid), .tag_o({write_tag_o, overflow}), .re_o(re), .im_o(im)
  );

  logic [Pages-1:0] full_q;
  logic [PageBits-1:0] write_page_q, read_page_q;
  logic valid_q, fills, empties;

  assign has_frame_o = full_q[read_page_q];
  assign read_o      = enable_i && has_frame_o;
  assign write_o     = valid && !full_q[write_page_q] && has_room_i;
  assign fills       = write_o && last_write_i;
  assign empties     = read_o && last_read_i;
  assign write_re_o  = write_tag_o[0] ? im : re;
  assign write_im_o  = write_tag_o[0] ? re : im;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {full_q, write_page_q, read_page_q, valid_q} <= '0;
    end else begin
      full_q <= full_q ^ Pages'(fills) << write_page_q ^ Pages'(empties) << read_page_q;
      if (fills) write_page_q <= write_page_q + 1'b1;
      if (empties) read_page_q <= read_page_q + 1'b1;
      if (enable_i) valid_q <= read_o;
    end
  end

  (* mem2reg *) logic overflowed_q[Pages];
  logic [LabelBits-1:0] label_q;
  logic [4:0] exponent;
  logic overflow_q;

  always_ff @(posedge clk_i) begin
    if (write_o && (first_write_i || overflow)) overflowed_q[write_page_q] <= overflow;
    if (read_o) begin
      label_q    <= LabelBits'({exponent, index_i, last_read_i});
      overflow_q <= last_read_i && overflowed_q[read_page_q];
    end
  end

  if (NoteBits > 0) begin : noted
    (* mem2reg *) logic [NoteBits-1:0] note_q[Pages];

    always_ff @(posedge clk_i) begin
      if (write_o) note_q[write_page_q] <= note_i;
    end

    assign note_o = note_q[read_page_q];
  end else begin : alike
    assign note_o = note_i;
  end

  if (Exponents > 0) begin : floating
    (* mem2reg *) logic [Exponents-1:0] misfits_q[Pages];
    logic [Exponents-1:0] misfits, earlier;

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

    assign earlier = first_write_i ? '0 : misfits_q[write_page_q];

    always_ff @(posedge clk_i) begin
      if (write_o) misfits_q[write_page_q] <= misfits | earlier;
    end

    assign exponent = least_that_fits(misfits_q[read_page_q]);
  end else begin : fixed_point
    assign exponent = '0;
  end

  assign write_page_o = write_page_q;
  assign read_page_o  = read_page_q;
  assign valid_o      = valid_q;
  assign overflow_o   = overflow_q;
  assign label_o      = label_q;

endmodule
