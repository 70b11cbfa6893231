// In place of fftsim_output_permuter: it gives the wanted bins one a clock, in the order in which
// the combiner makes them. With Split that makes two a clock for half a frame, so up to a quarter
// of a frame's pairs wait here. Latency: 2 clocks.
module fftsim_output_queue #(
  parameter Size  = 7,
  parameter Split = 1,
  parameter Width = 16,
  localparam IndexBits = $clog2(Size)
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 enable_i,
  input  logic                 valid_i,
  input  logic                 overflow_i,
  // Without Split, the high halves are not used.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [1:0]           wanted_i,  // {the mirror, the bin itself}, as in the data
  input  logic [2*Width-1:0]   re_i,
  input  logic [2*Width-1:0]   im_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [IndexBits-1:0] index_i,
  output logic                 valid_o,
  output logic                 overflow_o,
  output logic [IndexBits-1:0] index_o,
  output logic [Width-1:0]     re_o,
  output logic [Width-1:0]     im_o
);

  localparam Sides = Split != 0 ? 2 : 1;
  // One place stays free, to tell a full queue from an empty one.
  localparam Depth = Split != 0 ? (Size + 5) / 4 : 2;
  localparam PlaceBits = $clog2(Depth);
  localparam TagBits = IndexBits + Sides + 1;

  (* mem2reg *) logic [Width-1:0] re_q[Sides], im_q[Sides];
  logic [PlaceBits-1:0] read_address, write_address;
  logic [IndexBits-1:0] index, index_q;
  logic [Sides-1:0] wanted;
  logic push, pop, stay, overflow, overflow_q, valid_q, mirror, unused_head_last;
  // Only the assertion has a use for this.
  /* verilator lint_off UNUSEDSIGNAL */
  logic tail_last;
  /* verilator lint_on UNUSEDSIGNAL */

  assign push = enable_i && valid_i && wanted_i[Sides-1:0] != '0;
  assign pop  = enable_i && !stay && read_address != write_address;

  fftsim_counter #(.Count(Depth)) head (
    .clk_i, .rst_ni, .advance_i(pop), .count_o(read_address), .last_o(unused_head_last)
  );
  fftsim_counter #(.Count(Depth)) tail (
    .clk_i, .rst_ni, .advance_i(push), .count_o(write_address), .last_o(tail_last)
  );

  fftsim_ram #(.Depth(Depth), .Width(TagBits), .Latency(0)) tags_q (
    .clk_i, .write_i(push), .write_address_i(write_address),
    .data_i({index_i, wanted_i[Sides-1:0], overflow_i}),
    .read_i(1'b1), .read_address_i(read_address), .preset_i(1'b0),
    .data_o({index, wanted, overflow})
  );

  logic [2*Width-1:0] bin;

  fftsim_ram #(.Depth(Depth), .Width(2 * Width)) bins_q (
    .clk_i, .write_i(push && wanted_i[0]), .write_address_i(write_address),
    .data_i({im_i[0+:Width], re_i[0+:Width]}),
    .read_i(pop), .read_address_i(read_address), .preset_i(1'b0), .data_o(bin)
  );

  assign re_q[0] = bin[0+:Width];
  assign im_q[0] = bin[Width+:Width];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (enable_i) valid_q <= stay || pop;
    if (pop) {index_q, overflow_q} <= {index, overflow};
  end

  if (Split != 0) begin : pair
    logic [2*Width-1:0] word;
    logic mirror_q;  // the bin on the output is the mirror of its pair
    logic more_q;  // the mirror follows it

    fftsim_ram #(.Depth(Depth), .Width(2 * Width)) mirrors_q (
      .clk_i, .write_i(push && wanted_i[1]), .write_address_i(write_address),
      .data_i({im_i[Width+:Width], re_i[Width+:Width]}),
      .read_i(pop), .read_address_i(read_address), .preset_i(1'b0), .data_o(word)
    );

    assign re_q[1] = word[0+:Width];
    assign im_q[1] = word[Width+:Width];

    always_ff @(posedge clk_i) begin
      if (pop) {mirror_q, more_q} <= {!wanted[0], &wanted};
      else if (enable_i && stay) {mirror_q, more_q} <= 2'b10;
    end

    assign {mirror, stay} = {mirror_q, valid_q && more_q};
  end else begin : single
    logic unused_wanted;

    assign {mirror, stay, unused_wanted} = {2'b00, wanted};
  end

  assign valid_o    = valid_q;
  assign overflow_o = overflow_q;
  assign index_o    = mirror ? IndexBits'(Size) - index_q : index_q;
  assign re_o       = mirror ? re_q[Sides-1] : re_q[0];
  assign im_o       = mirror ? im_q[Sides-1] : im_q[0];

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("it is full") room (
    .clk_i, .rst_ni,
    .holds_i(!push || pop || (tail_last ? '0 : write_address + 1'b1) != read_address)
  );
`endif

endmodule
