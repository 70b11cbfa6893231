// Keeps every rule of the assertion modules for some clocks, and then breaks the one that +break=N
// names. With 0 it breaks none.
module assertions_tb;

  logic clk_i = 1'b0, rst_ni = 1'b0, holds_i = 1'b1, valid_i = 1'b0, ready_i = 1'b0, side_i = 1'b0;
  logic write_i = 1'b0, read_i = 1'b0;
  logic [1:0] data_i = '0, write_address_i = 2'd2, read_address_i = 2'd2;
  integer rule;

  fftsim_assert #("the count is too high") plain (.*);
  fftsim_assert_stream #(.Name("s_axis"), .DataBits(2)) stream (.*);
  fftsim_assert_unread #(.Depth(4)) memory (.*);

  task automatic tick;
    #1 clk_i = 1'b1;
    #1 clk_i = 1'b0;
  endtask

  initial begin
    if (!$value$plusargs("break=%d", rule)) $fatal(1, "give +break=N");
    tick;
    {rst_ni, valid_i, write_i} = '1;
    tick;
    // A word may be read as it is overwritten, and a reset ends a stall and frees every word.
    read_i = 1'b1;
    tick;
    {rst_ni, valid_i, read_i, holds_i} = '0;
    tick;
    {rst_ni, valid_i, holds_i, data_i} = '1;
    tick;
    write_i = 1'b0;
    case (rule)
      1: holds_i = 1'b0;
      2: holds_i = 1'bx;
      3: valid_i = 1'b0;
      4: data_i = 2'd1;
      5: side_i = 1'b1;
      6: valid_i = 1'bx;
      7: ready_i = 1'bx;
      8: write_i = 1'b1;
      9: {read_i, read_address_i} = {1'b1, 2'd1};
      default: ;
    endcase
    tick;
    $display("no rule was broken");
  end

endmodule
