// Steps through the output order: `group_o` is the group of the next read.
//
// Reset selects the built-in order. The host writes another, all of it, and commits it; frames
// that started before the commit keep their order.
module fftsim_address_generator #(
  parameter GroupBits = 3,
  parameter Order     = 0  // GroupBits bits a step, step 0 lowest; 0 is the natural order
) (
  input  logic                 clk_i,
  input  logic                 rst_ni,
  input  logic                 advance_i,
  input  logic                 frame_start_i,  // the edge before accepted a frame's first beat
  input  logic                 cfg_valid_i,
  output logic                 cfg_ready_o,
  input  logic [GroupBits-1:0] cfg_addr_i,
  input  logic [GroupBits-1:0] cfg_data_i,
  input  logic                 cfg_commit_i,
  output logic [GroupBits-1:0] group_o
);

  localparam TableBits = GroupBits << GroupBits;
  localparam [TableBits-1:0] BuiltIn = TableBits'(Order);
  localparam Natural = BuiltIn[2*GroupBits-1:0] == '0;
  localparam FrameBits = 3;  // at most 6 frames are under way, at two beats a frame

  logic [GroupBits-1:0] step_d, step_q, built_in_d, built_in_q, loaded_q;
  logic swap, use_table, page;

  assign step_d = step_q + GroupBits'(advance_i);

  fftsim_table_pages #(.FrameBits(FrameBits)) pages (
    .clk_i, .rst_ni, .frame_start_i,
    .frame_done_i(advance_i && &step_q),
    .cfg_commit_i, .cfg_ready_o,
    .swap_o(swap), .use_table_o(use_table), .page_o(page)
  );

  always_ff @(posedge clk_i) begin
    step_q <= rst_ni ? step_d : '0;
  end

  fftsim_ram #(.Depth(2 ** (GroupBits + 1)), .Width(GroupBits)) cells_q (
    .clk_i,
    .write_i(cfg_valid_i && cfg_ready_o), .write_address_i({!page, cfg_addr_i}),
    .data_i(cfg_data_i),
    .read_i(use_table || swap), .read_address_i({page ^ swap, step_d}), .preset_i(1'b0),
    .data_o(loaded_q)
  );

  // Within the process, Verilator would spend minutes on making a table of a long order.
  assign built_in_d = Natural ? step_d : BuiltIn[step_d*GroupBits+:GroupBits];

  always_ff @(posedge clk_i) begin
    if (!use_table && !swap) built_in_q <= built_in_d;
  end

  assign group_o = use_table ? loaded_q : built_in_q;

endmodule
