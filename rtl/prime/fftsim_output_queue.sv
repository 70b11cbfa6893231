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
  logic push, pop, stay, overflow, overflow_q, valid_q, mirror, unused_head_last, unused_tail_last;

  assign push = enable_i && valid_i && wanted_i[Sides-1:0] != '0;
  assign pop  = enable_i && !stay && read_address != write_address;

  fftsim_counter #(.Count(Depth)) head (
    .clk_i, .rst_ni, .advance_i(pop), .count_o(read_address), .last_o(unused_head_last)
  );
  fftsim_counter #(.Count(Depth)) tail (
    .clk_i, .rst_ni, .advance_i(push), .count_o(write_address), .last_o(unused_tail_last)
  );

  logic [TagBits-1:0] tags_q[Depth];

  assign {index, wanted, overflow} = tags_q[read_address];

  always_ff @(posedge clk_i) begin
    if (push) tags_q[write_address] <= {index_i, wanted_i[Sides-1:0], overflow_i};
  end

  logic [2*Width-1:0] bins_q[Depth];

  always_ff @(posedge clk_i) begin
    if (push && wanted_i[0]) bins_q[write_address] <= {im_i[0+:Width], re_i[0+:Width]};
    if (pop) {im_q[0], re_q[0]} <= bins_q[read_address];
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) valid_q <= 1'b0;
    else if (enable_i) valid_q <= stay || pop;
    if (pop) {index_q, overflow_q} <= {index, overflow};
  end

  if (Split != 0) begin : pair
    logic [2*Width-1:0] mirrors_q[Depth];
    logic mirror_q;  // the bin on the output is the mirror of its pair
    logic more_q;  // the mirror follows it

    always_ff @(posedge clk_i) begin
      if (push && wanted_i[1]) mirrors_q[write_address] <= {im_i[Width+:Width], re_i[Width+:Width]};
      if (pop) {im_q[1], re_q[1]} <= mirrors_q[read_address];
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

`ifndef SYNTHESIS
  always @(posedge clk_i) begin
    if (rst_ni && push && !pop) begin
      assert ((32'(write_address) + 1) % Depth != 32'(read_address))
      else $fatal(1, "%m: it is full");
    end
  end
`endif

endmodule
