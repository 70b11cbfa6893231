// Two pages of Size words, folded so that word n and its mirror, word Size - n, share a row of two
// banks. One clock can thus write such a pair and read another. Read latency: 1 clock.
//
// On each port, bit 0 of the enable and the low half of the data are for word n, and the rest for
// its mirror. Word 0 has none.
module fftsim_folded_ram #(
  parameter Size       = 7,
  parameter Width      = 16,
  parameter UpperPages = 2,  // for the words from Size / 2 on; 1 if a page is read in half a frame
  localparam IndexBits = $clog2(Size)
) (
  input  logic                 clk_i,
  // Only the assertions have a use for the reset.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic                 rst_ni,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                 page_i,  // that is written; the other is read
  input  logic [1:0]           write_i,
  input  logic [IndexBits-1:0] write_index_i,
  input  logic [2*Width-1:0]   re_i,
  input  logic [2*Width-1:0]   im_i,
  input  logic [1:0]           read_i,
  input  logic [IndexBits-1:0] read_index_i,
  output logic [2*Width-1:0]   re_o,
  output logic [2*Width-1:0]   im_o
);

  localparam Rows = (Size + 1) / 2;
  localparam RowBits = IndexBits - 1;

  (* mem2reg *) logic [Width-1:0] re_q[2], im_q[2];
  logic [RowBits-1:0] write_row, read_row;
  logic write_upper, read_upper, upper_q;

  assign write_upper = write_index_i >= IndexBits'(Rows);
  assign read_upper  = read_index_i >= IndexBits'(Rows);
  assign write_row   = RowBits'(write_upper ? IndexBits'(Size) - write_index_i : write_index_i);
  assign read_row    = RowBits'(read_upper ? IndexBits'(Size) - read_index_i : read_index_i);

  for (genvar b = 0; b < 2; b++) begin : bank
    localparam PageBits = b == 1 && UpperPages == 1 ? 0 : 1;
    localparam AddressBits = RowBits + PageBits;

    logic [AddressBits-1:0] write_address, read_address;
    logic [2*Width-1:0] written, word;
    logic write_side, read_side;

    assign write_side    = write_upper ^ (b == 1);
    assign read_side     = read_upper ^ (b == 1);
    assign write_address = AddressBits'({write_row, page_i} >> (1 - PageBits));
    assign written       = write_side ? {im_i[Width+:Width], re_i[Width+:Width]}
                                      : {im_i[0+:Width], re_i[0+:Width]};
    assign read_address  = AddressBits'({read_row, !page_i} >> (1 - PageBits));

    fftsim_ram #(.Depth(Rows << PageBits), .Width(2 * Width)) cells_q (
      .clk_i, .write_i(write_i[write_side]), .write_address_i(write_address), .data_i(written),
      .read_i(read_i[read_side]), .read_address_i(read_address), .preset_i(1'b0), .data_o(word)
    );

    assign re_q[b] = word[0+:Width];
    assign im_q[b] = word[Width+:Width];

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert_unread #(.Depth(Rows << PageBits)) each_word_once (
      .clk_i, .rst_ni, .write_i(write_i[write_side]), .write_address_i(write_address),
      .read_i(read_i[read_side]), .read_address_i(read_address)
    );
`endif
  end

  always_ff @(posedge clk_i) if (read_i[0]) upper_q <= read_upper;

  assign re_o = upper_q ? {re_q[0], re_q[1]} : {re_q[1], re_q[0]};
  assign im_o = upper_q ? {im_q[0], im_q[1]} : {im_q[1], im_q[0]};

endmodule
