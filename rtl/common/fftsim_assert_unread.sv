// Watches the ports of a memory: no word is overwritten before it has been read, at the latest on
// the same edge. With Once, each read also finds a word that no read has had. A reset frees all.
module fftsim_assert_unread #(
  parameter Depth = 64,  // at least 2
  parameter Once  = 1,
  localparam AddressBits = $clog2(Depth)
) (
  input logic                   clk_i,
  input logic                   rst_ni,
  input logic                   write_i,
  input logic [AddressBits-1:0] write_address_i,
  input logic                   read_i,
  input logic [AddressBits-1:0] read_address_i
);

`ifdef FFTSIM_ASSERTIONS
  logic checking = 1'b1;  // a simulator may clear it, to save the time
  (* nowrshmsk *) logic [Depth-1:0] unread;

  // No other process reads this state, and a delayed assignment would cost time while not checking.
  /* verilator lint_off BLKSEQ */
  always @(posedge clk_i) begin
    if (checking) begin
      if (!rst_ni) unread = 0;
      if (rst_ni && read_i) begin
        assert (Once == 0 || unread[read_address_i])
`ifndef FORMAL
        else $fatal(1, "%m: word %0d is read, but holds nothing new", read_address_i)
`endif
        ;
        unread[read_address_i] = 1'b0;
      end
      if (rst_ni && write_i) begin
        assert (!unread[write_address_i])
`ifndef FORMAL
        else $fatal(1, "%m: word %0d is overwritten before it was read", write_address_i)
`endif
        ;
        unread[write_address_i] = 1'b1;
      end
    end
  end
  /* verilator lint_on BLKSEQ */
`endif

endmodule
