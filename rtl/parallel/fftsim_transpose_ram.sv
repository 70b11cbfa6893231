// RAM that exchanges the low ExchangeBits of the lane number with the top ExchangeBits of a
// SpanBits-bit position: what lane b writes at position (a, m), lane a reads at (b, m).
// Read latency: 1 clock. A read that meets a write returns the old word.
//
// There is a bank per lane, with one write and one read port. The word goes to bank a ^ b, so
// every access uses each bank once. It is stored at (a, m), or at (b, m) by a diagonal write;
// a read finds it if exactly one of the two accesses is diagonal.
module fftsim_transpose_ram #(
  parameter Lanes        = 8,
  parameter Width        = 16,
  parameter SpanBits     = 3,
  parameter ExchangeBits = 3,
  parameter AddressBits  = SpanBits  // bits above the position select a page
) (
  input  logic                   clk_i,
  // Only the assertions have a use for the reset.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic                   rst_ni,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                   write_i,
  input  logic                   write_diagonal_i,
  input  logic [AddressBits-1:0] write_address_i,
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  input  logic                   read_i,
  input  logic                   read_diagonal_i,
  input  logic [AddressBits-1:0] read_address_i,
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam LowBits = SpanBits - ExchangeBits;

  (* mem2reg *) logic [Width-1:0] re[Lanes], im[Lanes], re_q[Lanes], im_q[Lanes];
  logic [ExchangeBits-1:0] write_select, select_q;

  assign write_select = write_address_i[LowBits+:ExchangeBits];

  always_ff @(posedge clk_i) begin
    if (read_i) select_q <= read_address_i[LowBits+:ExchangeBits];
  end

  for (genvar i = 0; i < Lanes; i++) begin : bank
    localparam [AddressBits-1:0] Skew = AddressBits'((i % 2 ** ExchangeBits) << LowBits);

    logic [2*Width-1:0] written, word;
    logic [AddressBits-1:0] write_address, read_address;
    logic [LaneBits-1:0] source_lane, source_bank;

    assign re[i] = re_i[i*Width+:Width];
    assign im[i] = im_i[i*Width+:Width];

    assign write_address = write_diagonal_i ? write_address_i ^ Skew : write_address_i;
    assign read_address  = read_diagonal_i ? read_address_i ^ Skew : read_address_i;
    assign source_lane   = LaneBits'(i) ^ LaneBits'(write_select);
    assign source_bank   = LaneBits'(i) ^ LaneBits'(select_q);
    assign written       = {im[source_lane], re[source_lane]};

    fftsim_ram #(.Depth(2 ** AddressBits), .Width(2 * Width)) cells_q (
      .clk_i, .write_i, .write_address_i(write_address), .data_i(written),
      .read_i, .read_address_i(read_address), .preset_i(1'b0), .data_o(word)
    );

    assign re_q[i]              = word[0+:Width];
    assign im_q[i]              = word[Width+:Width];
    assign re_o[i*Width+:Width] = re_q[source_bank];
    assign im_o[i*Width+:Width] = im_q[source_bank];

`ifdef FFTSIM_ASSERTIONS
    fftsim_assert_unread #(.Depth(2 ** AddressBits)) each_word_once (
      .clk_i, .rst_ni, .write_i, .write_address_i(write_address),
      .read_i, .read_address_i(read_address)
    );
`endif
  end

endmodule
