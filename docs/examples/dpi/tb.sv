// Random frames with random gaps and stalls go through an exported core, and the scoreboard checks
// what comes out. The core is that of: fftsim export sdf --size 64
module tb;

  localparam Size   = 64;
  localparam Frames = 20;

  logic aclk = 1'b0, aresetn;
  logic [31:0] s_axis_tdata, m_axis_tdata;
  logic [6:0] m_axis_tuser;
  logic s_axis_tvalid, s_axis_tready, s_axis_tlast;
  logic m_axis_tvalid, m_axis_tready, m_axis_tlast;
  logic cfg_addr = 1'b0, cfg_data = 1'b0, cfg_valid = 1'b0, cfg_commit = 1'b0, cfg_ready;
  logic tlast_error;

  fftsim_top dut (.*);

  fftsim_scoreboard #(
    .Core("sdf"), .Options("--size 64"), .InDataBits(32), .OutDataBits(32), .OutUserBits(7)
  ) scoreboard (.s_axis_tkeep('0), .m_axis_tkeep('0), .s_axis_tuser('0), .*);

  initial forever #5 aclk = !aclk;

  int offered, clocks;

  initial {aresetn, s_axis_tvalid, m_axis_tready} = '0;

  always @(posedge aclk) begin
    aresetn       <= 1'b1;
    clocks        <= clocks + 1;
    m_axis_tready <= $urandom_range(3) != 0;

    // A beat that was offered stays until it is taken.
    if (aresetn && (!s_axis_tvalid || s_axis_tready)) begin
      s_axis_tvalid <= 1'b0;
      if (offered < Frames * Size && $urandom_range(3) != 0) begin
        s_axis_tvalid <= 1'b1;
        s_axis_tdata  <= $urandom;
        s_axis_tlast  <= offered % Size == Size - 1;
        offered       <= offered + 1;
      end
    end

    if (tlast_error && aresetn) $fatal(1, "tlast_error");
    // By then all has come out, or else the scoreboard says what has not.
    if (clocks == 4 * Frames * Size) $finish;
  end

endmodule
