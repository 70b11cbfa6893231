// The scoreboard beside a core that is another clocked model, with its output through a register.
// +fault=NAME spoils that output, so that one build tries each check of the scoreboard.
module scoreboard_tb;
  import fftsim_dpi::*;

  localparam string Options = "--size 16 --lanes 2 --overlap 8";
  localparam Beats = 41;  // in a stream, whose last has one lane

  logic aclk = 1'b0, aresetn = 1'b0;
  logic [63:0] s_axis_tdata, m_axis_tdata;
  logic [7:0] s_axis_tkeep, m_axis_tkeep;
  logic [4:0] m_axis_tuser;
  logic [5:0] cfg_addr;
  logic [31:0] cfg_data;
  logic s_axis_tvalid = 1'b0, s_axis_tready, s_axis_tlast;
  logic m_axis_tvalid = 1'b0, m_axis_tready = 1'b1, m_axis_tlast;
  logic cfg_valid = 1'b0, cfg_commit = 1'b0, cfg_ready;

  fftsim_scoreboard #(
    .Core("filter"), .Options(Options), .InDataBits(64), .OutDataBits(64), .OutUserBits(5),
    .CfgAddressBits(6), .CfgDataBits(32)
  ) scoreboard (.s_axis_tuser('0), .*);

  chandle core, dut;
  string fault;
  int given = 0;

  function automatic bit spoils(string name);
    return fault == name && given == 30;
  endfunction

  task automatic clock();
    s_axis_tready = is_high(dut, "s_axis_tready");
    cfg_ready     = is_high(dut, "cfg_ready") || fault == "ready";
    #1 aclk = 1'b1;
    #1 aclk = 1'b0;
    m_axis_tvalid = aresetn && is_high(dut, "m_axis_tvalid");
    if (m_axis_tvalid) given++;
    m_axis_tdata = 64'(peek(dut, "m_axis_tdata")) ^ 64'(spoils("data"));
    m_axis_tuser = 5'(peek(dut, "m_axis_tuser")) ^ 5'(spoils("user"));
    m_axis_tlast = is_high(dut, "m_axis_tlast") ^ spoils("last");
    m_axis_tkeep = 8'(peek(dut, "m_axis_tkeep")) ^ 8'(spoils("keep"));
    if (m_axis_tkeep == 8'h0f) m_axis_tdata[63:32] = $urandom;
    if (fault == "missing" && given == 2 * Beats) m_axis_tvalid = 1'b0;

    drive(dut, "aresetn", ValueBits'(aresetn));
    drive(dut, "s_axis_tdata", ValueBits'(s_axis_tdata));
    drive(dut, "s_axis_tkeep", ValueBits'(s_axis_tkeep));
    drive(dut, "s_axis_tlast", ValueBits'(s_axis_tlast));
    drive(dut, "s_axis_tvalid", ValueBits'(s_axis_tvalid));
    drive(dut, "cfg_addr", ValueBits'(cfg_addr));
    drive(dut, "cfg_data", ValueBits'(cfg_data));
    drive(dut, "cfg_valid", ValueBits'(cfg_valid));
    drive(dut, "cfg_commit", ValueBits'(cfg_commit));
    must(fftsim_tick(dut));
  endtask

  task automatic send(int beats);
    for (int beat = 1; beat <= beats; beat++) begin
      repeat ($urandom_range(1)) clock();
      s_axis_tvalid = 1'b1;
      s_axis_tdata  = {$urandom, $urandom};
      s_axis_tlast  = beat == Beats;
      s_axis_tkeep  = beat == Beats ? 8'h0f : 8'hff;
      do clock(); while (!s_axis_tready);
      s_axis_tvalid = 1'b0;
    end
  endtask

  task automatic load_taps();
    longint frame, length, word;
    must(fftsim_table(core, 0, frame, length));
    for (longint address = 0; address < length; address++) begin
      must(fftsim_table_word(core, 0, address, word));
      if (frame != 0 || word >> 32 != 0) $fatal(1, "this is not the table of the first taps");
      {cfg_valid, cfg_commit} = {1'b1, address == length - 1};
      {cfg_addr, cfg_data}    = {6'(address), 32'(word)};
      do clock(); while (!cfg_ready);
    end
    {cfg_valid, cfg_commit} = '0;
  endtask

  initial begin
    if (!$value$plusargs("fault=%s", fault)) fault = "none";
    must(fftsim_open("filter", Options, core));
    must(fftsim_device_open(core, dut));
    drive(dut, "m_axis_tready", 1);
    clock();
    aresetn = 1'b1;
    if (fault != "idle") begin
      send(10);
      // The frame that has begun keeps the old table in use.
      if (fault == "ready") repeat (2) load_taps();
      aresetn = 1'b0;
      clock();
      aresetn = 1'b1;
      send(Beats);
      load_taps();
      send(Beats);
      repeat (200) clock();
    end
    m_axis_tvalid = fault == "extra";
    clock();
    $finish;
  end

endmodule
