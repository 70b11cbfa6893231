// The rules of an AXI4-Stream port: valid and ready are never unknown, and a beat that is offered
// stays, unchanged, until it is taken.
module fftsim_assert_stream #(
  parameter Name     = "m_axis",
  parameter DataBits = 32,
  parameter SideBits = 1
) (
  input logic                clk_i,
  input logic                rst_ni,
  input logic                valid_i,
  input logic                ready_i,
  input logic [DataBits-1:0] data_i,
  input logic [SideBits-1:0] side_i  // tlast, and any tuser and tkeep
);

// A proof assumes nothing of the source, and states the rules of the output itself.
`ifdef FORMAL
`elsif FFTSIM_ASSERTIONS
  logic checking = 1'b1;  // a simulator may clear it, to save the time
  logic stalled = 1'b0;
  logic [DataBits-1:0] data;
  logic [SideBits-1:0] side;

  // No other process reads this state, and a delayed assignment would cost time while not checking.
  /* verilator lint_off BLKSEQ */
  always @(posedge clk_i) begin
    if (checking) begin
      if (rst_ni) begin
        assert (!$isunknown(valid_i)) else $fatal(1, "%m: %0s_tvalid is unknown", Name);
        assert (!$isunknown(ready_i)) else $fatal(1, "%m: %0s_tready is unknown", Name);
      end
      if (rst_ni && stalled) begin
        assert (valid_i) else $fatal(1, "%m: %0s_tvalid fell before its beat was taken", Name);
        assert (data_i === data) else $fatal(1, "%m: %0s_tdata changed in a stall", Name);
        assert (side_i === side)
        else $fatal(1, "%m: tlast, tuser or tkeep of %0s changed in a stall", Name);
      end
      stalled = rst_ni && valid_i && !ready_i;
      if (stalled) {data, side} = {data_i, side_i};
    end
  end
  /* verilator lint_on BLKSEQ */
`endif

endmodule
