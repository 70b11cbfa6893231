// Two pages of RAM that take the bins t + G i in one clock, and give the bins L s + i in one.
// Read latency: 1 clock.
//
// Bin k lies in row k / L of the bank that the low and the top bits of k give when added modulo 2,
// so each access uses each bank once. With OnePage, which needs one lane and one size, both pages
// are the same words, and page 1 has its addresses reversed.
module fftsim_bin_store #(
  parameter Lanes     = 1,
  parameter Width     = 16,
  parameter GroupBits = 10,
  parameter OnePage   = 0
) (
  input  logic                   clk_i,
  // Only the assertions have a use for the reset.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic                   rst_ni,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic                   write_i,
  input  logic                   write_page_i,
  input  logic [4:0]             write_group_bits_i,  // log2 G
  input  logic [GroupBits-1:0]   bin_i,               // t
  input  logic [Lanes*Width-1:0] re_i,
  input  logic [Lanes*Width-1:0] im_i,
  input  logic                   read_i,
  input  logic                   read_page_i,
  input  logic [4:0]             read_group_bits_i,
  input  logic [GroupBits-1:0]   row_i,               // s
  output logic [Lanes*Width-1:0] re_o,
  output logic [Lanes*Width-1:0] im_o
);

  localparam LaneBits = $clog2(Lanes);
  localparam SizeBits = GroupBits + LaneBits;
  localparam AddressBits = GroupBits + (OnePage != 0 ? 0 : 1);

  function automatic [AddressBits-1:0] address(input page, input [GroupBits-1:0] row);
    integer b;
    address = AddressBits'({page, row});
    if (OnePage != 0 && page) for (b = 0; b < GroupBits; b = b + 1) address[b] = row[GroupBits-1-b];
  endfunction

  (* mem2reg *) logic [2*Width-1:0] inputs[Lanes], written[Lanes], words[Lanes];
  (* mem2reg *) logic [GroupBits-1:0] rows[Lanes];

  for (genvar i = 0; i < Lanes; i++) begin : bank
    logic [Width-1:0] re, im;

    assign inputs[i] = {im_i[i*Width+:Width], re_i[i*Width+:Width]};
    assign words[i]  = {im, re};

    fftsim_ram_bank #(.Depth(2 ** AddressBits), .Width(Width)) ram (
      .clk_i, .write_i, .write_address_i(address(write_page_i, rows[i])),
      .re_i(written[i][0+:Width]), .im_i(written[i][Width+:Width]),
      .read_i, .read_address_i(address(read_page_i, row_i)), .re_o(re), .im_o(im)
    );

`ifdef FFTSIM_ASSERTIONS
    // The words of a prefix are read twice.
    fftsim_assert_unread #(.Depth(2 ** AddressBits), .Once(0)) each_word_read (
      .clk_i, .rst_ni, .write_i, .write_address_i(address(write_page_i, rows[i])),
      .read_i, .read_address_i(address(read_page_i, row_i))
    );
`endif
  end

  if (Lanes == 1) begin : straight
    logic unused;

    assign unused       = ^{write_group_bits_i, read_group_bits_i};
    assign written[0]   = inputs[0];
    assign rows[0]      = bin_i;
    assign {im_o, re_o} = words[0];
  end else begin : crossed
    logic [LaneBits-1:0] select_q;

    always_ff @(posedge clk_i) begin
      if (read_i) begin
        select_q <= read_group_bits_i < 5'(LaneBits) ? LaneBits'(row_i) :
                    LaneBits'({row_i, LaneBits'(0)} >> read_group_bits_i);
      end
    end

    for (genvar i = 0; i < Lanes; i++) begin : lane
      logic [LaneBits-1:0] crossing, source;

      // In a frame of fewer beats than lanes, some of the low bits of k come from the lane.
      assign crossing = LaneBits'(i) ^ LaneBits'(bin_i);
      assign source   = write_group_bits_i < 5'(LaneBits) ?
                        LaneBits'({crossing, crossing} >> write_group_bits_i) : crossing;

      assign written[i] = inputs[source];
      assign rows[i] = GroupBits'((SizeBits'(source) << write_group_bits_i | SizeBits'(bin_i)) >>
                                  LaneBits);
      assign {im_o[i*Width+:Width], re_o[i*Width+:Width]} = words[LaneBits'(i)^select_q];
    end
  end

endmodule
