// Steps through the output order: `group_o` is the group of the next read.
//
// Reset selects the built-in order. The host writes another, all of it, to the idle page of a
// two-page table and commits it. Frames that started before the commit keep their order;
// `cfg_ready_o` is low until the last of them has been read, and then the pages change places.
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

  logic [GroupBits-1:0] step_d, step_q, built_in_q, loaded_q;
  logic [FrameBits-1:0] in_flight_d, in_flight_q, ahead_d, ahead_q;
  logic pending_q, use_table_d, use_table_q, page_d, page_q;
  logic frame_done, swap;

  assign step_d      = step_q + GroupBits'(advance_i);
  assign frame_done  = advance_i && &step_q;
  assign in_flight_d = in_flight_q + FrameBits'(frame_start_i) - FrameBits'(frame_done);
  assign ahead_d     = ahead_q - FrameBits'(frame_done);
  assign swap        = pending_q && ahead_d == '0;
  assign use_table_d = use_table_q || swap;
  assign page_d      = page_q ^ swap;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      step_q      <= '0;
      in_flight_q <= '0;
      ahead_q     <= '0;
      pending_q   <= 1'b0;
      use_table_q <= 1'b0;
      page_q      <= 1'b0;
    end else begin
      step_q      <= step_d;
      in_flight_q <= in_flight_d;
      use_table_q <= use_table_d;
      page_q      <= page_d;
      if (pending_q) begin
        pending_q <= !swap;
        ahead_q   <= ahead_d;
      end else if (cfg_commit_i) begin
        pending_q <= 1'b1;
        ahead_q   <= in_flight_d;
      end
    end
  end

  logic [GroupBits-1:0] cells_q[2**(GroupBits+1)];
  logic [GroupBits:0] write_address;

  assign write_address = {!page_q, cfg_addr_i};

  always_ff @(posedge clk_i) begin
    if (cfg_valid_i && cfg_ready_o) cells_q[write_address] <= cfg_data_i;
    if (use_table_d) loaded_q <= cells_q[{page_d, step_d}];
    else built_in_q <= Natural ? step_d : BuiltIn[step_d*GroupBits+:GroupBits];
  end

  assign cfg_ready_o = !pending_q;
  assign group_o     = use_table_q ? loaded_q : built_in_q;

`ifndef SYNTHESIS
  always @(posedge clk_i) begin
    if (rst_ni) assert (!(&in_flight_q)) else $fatal(1, "%m: too many frames under way to count");
  end
`endif

endmodule
