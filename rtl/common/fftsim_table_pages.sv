// Chooses between a built-in table, which reset selects, and the two pages of a loaded one.
//
// The host writes the idle page and commits it. Frames that started before the commit keep their
// table; `cfg_ready_o` is low until the last of them is done, and then the pages change places.
module fftsim_table_pages #(
  parameter FrameBits = 3  // counts the frames that are under way
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic frame_start_i,  // the edge before accepted a frame's first beat
  input  logic frame_done_i,   // this edge is a frame's last use of the table
  input  logic cfg_commit_i,
  output logic cfg_ready_o,
  output logic swap_o,         // this edge changes the pages
  output logic use_table_o,
  output logic page_o
);

  logic [FrameBits-1:0] in_flight_d, in_flight_q, ahead_d, ahead_q;
  logic pending_q, use_table_q, page_q;

  assign in_flight_d = in_flight_q + FrameBits'(frame_start_i) - FrameBits'(frame_done_i);
  assign ahead_d     = ahead_q - FrameBits'(frame_done_i);
  assign swap_o      = pending_q && ahead_d == '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      in_flight_q <= '0;
      ahead_q     <= '0;
      pending_q   <= 1'b0;
      use_table_q <= 1'b0;
      page_q      <= 1'b0;
    end else begin
      in_flight_q <= in_flight_d;
      use_table_q <= use_table_q || swap_o;
      page_q      <= page_q ^ swap_o;
      if (pending_q) begin
        pending_q <= !swap_o;
        ahead_q   <= ahead_d;
      end else if (cfg_commit_i) begin
        pending_q <= 1'b1;
        ahead_q   <= in_flight_d;
      end
    end
  end

  assign cfg_ready_o = !pending_q;
  assign use_table_o = use_table_q;
  assign page_o      = page_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("too many frames under way to count") frames_fit (
    .clk_i, .rst_ni, .holds_i(!(&in_flight_q))
  );
  fftsim_assert #("a table waits for more frames than are under way") ahead_in_range (
    .clk_i, .rst_ni, .holds_i(ahead_q <= in_flight_q)
  );
`endif

endmodule
