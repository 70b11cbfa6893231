// Replays a run on a core in a four-state simulator. Each line of ports.mem has the value of every
// port before one edge. replay.svh names the core, and gives the clocks and the ports' widths.
// It defines STREAM for a core with tkeep ports, and SETTINGS for one with s_axis_tuser. Their extra
// ports then end each line.
module replay_tb;

  `include "replay.svh"

`ifdef STREAM
  localparam ExtraBits = s_axis_tkeep_bits + m_axis_tkeep_bits;

  logic [s_axis_tkeep_bits-1:0] s_axis_tkeep;
  logic [m_axis_tkeep_bits-1:0] m_axis_tkeep, want_keep;
`elsif SETTINGS
  localparam ExtraBits = s_axis_tuser_bits + 1;

  logic [s_axis_tuser_bits-1:0] s_axis_tuser;
  logic settings_error, want_settings_error;
`else
  localparam ExtraBits = 0;
`endif
  localparam Width = s_axis_tdata_bits + m_axis_tdata_bits + m_axis_tuser_bits + cfg_addr_bits +
                     cfg_data_bits + 11 + ExtraBits;

  logic aclk, aresetn, tlast_error;
  logic [s_axis_tdata_bits-1:0] s_axis_tdata;
  logic s_axis_tvalid, s_axis_tready, s_axis_tlast;
  logic [m_axis_tdata_bits-1:0] m_axis_tdata, want_data;
  logic [m_axis_tuser_bits-1:0] m_axis_tuser, want_user;
  logic m_axis_tvalid, m_axis_tready, m_axis_tlast;
  logic [cfg_addr_bits-1:0] cfg_addr;
  logic [cfg_data_bits-1:0] cfg_data;
  logic cfg_valid, cfg_ready, cfg_commit;
  logic want_ready, want_valid, want_last, want_error, want_cfg_ready;

  `CORE core (`CONNECTIONS);

  logic [Width-1:0] vectors[Clocks];
  integer beats, errors;

  task automatic rise;
    #1 aclk = 1;
    #1 aclk = 0;
  endtask

  initial begin
    $readmemb("ports.mem", vectors, 0, Clocks - 1);
    {beats, errors} = 0;
    {aclk, aresetn, s_axis_tvalid, m_axis_tready, cfg_valid, cfg_commit} = 0;
    rise();
    for (int clock = 0; clock < Clocks; clock++) begin
      {aresetn, s_axis_tdata, s_axis_tvalid, want_ready, s_axis_tlast, want_data, want_valid,
       m_axis_tready, want_last, want_user, want_error, cfg_valid, want_cfg_ready, cfg_addr,
       cfg_data, cfg_commit} = vectors[clock] >> ExtraBits;
`ifdef STREAM
      {s_axis_tkeep, want_keep} = vectors[clock][ExtraBits-1:0];
      if (!s_axis_tvalid) s_axis_tkeep = 'x;
      if (want_valid && m_axis_tkeep !== want_keep) errors++;
`elsif SETTINGS
      {s_axis_tuser, want_settings_error} = vectors[clock][ExtraBits-1:0];
      if (!s_axis_tvalid) s_axis_tuser = 'x;
      if (settings_error !== want_settings_error) errors++;
`endif
      if (!s_axis_tvalid) {s_axis_tdata, s_axis_tlast} = 'x;
      if (!cfg_valid) {cfg_addr, cfg_data} = 'x;
      #1;
      if ({s_axis_tready, m_axis_tvalid, tlast_error, cfg_ready} !==
          {want_ready, want_valid, want_error, want_cfg_ready}) errors++;
      if (want_valid && {m_axis_tdata, m_axis_tlast, m_axis_tuser} !==
          {want_data, want_last, want_user}) errors++;
      if (want_valid && m_axis_tready) beats++;
      rise();
    end
    if (errors == 0 && beats > 0) $display("PASS: %0d beats", beats);
    else $display("FAIL: %0d errors", errors);
    $finish;
  end

endmodule
