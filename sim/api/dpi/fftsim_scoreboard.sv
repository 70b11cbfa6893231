// Watches the ports of a core, and checks every beat that leaves it: data, tuser, tlast and tkeep.
//
// What the core accepts, on s_axis and on cfg, goes into a clocked model whose sink is always ready,
// and the beats of the two are compared in order. So the core may have any latency and any stalls.
// A wrong beat is an $error. So is one too many by a reset, and one too many or too few at the end.
//
// Tie the ports that a core lacks to zero.
module fftsim_scoreboard #(
  parameter string Core    = "sdf",
  parameter string Options = "",  // as for fftsim run
  // The widths of the ports. A wrong one is refused, with the right one.
  parameter InDataBits     = 32,
  parameter OutDataBits    = 32,
  parameter OutUserBits    = 11,
  parameter CfgAddressBits = 1,
  parameter CfgDataBits    = 1
) (
  input logic                      aclk,
  input logic                      aresetn,
  input logic [InDataBits-1:0]     s_axis_tdata,
  input logic [InDataBits/8-1:0]   s_axis_tkeep,
  input logic [63:0]               s_axis_tuser,
  input logic                      s_axis_tlast,
  input logic                      s_axis_tvalid,
  input logic                      s_axis_tready,
  input logic [OutDataBits-1:0]    m_axis_tdata,
  input logic [OutDataBits/8-1:0]  m_axis_tkeep,
  input logic [OutUserBits-1:0]    m_axis_tuser,
  input logic                      m_axis_tlast,
  input logic                      m_axis_tvalid,
  input logic                      m_axis_tready,
  input logic [CfgAddressBits-1:0] cfg_addr,
  input logic [CfgDataBits-1:0]    cfg_data,
  input logic                      cfg_valid,
  input logic                      cfg_commit,
  input logic                      cfg_ready
);
  import fftsim_dpi::*;

  // It is a program, not logic.
  /* verilator lint_off BLKSEQ */

  typedef struct packed {
    logic [OutDataBits-1:0]   data;
    logic [OutDataBits/8-1:0] keep;
    logic [OutUserBits-1:0]   user;
    logic                     last;
  } beat_t;

  // A testbench may read these two.
  longint beats_checked = 0;
  longint errors = 0;

  chandle core, model;
  longint patience;
  bit has_keep, has_settings;
  beat_t expected[$], actual[$];

  function automatic int width_of(string port);
    int bits;
    must(fftsim_width(model, port, bits));
    return bits;
  endfunction

  function automatic void require_width(string port, string parameter_name, int bits);
    if (width_of(port) != bits) begin
      $fatal(1, "fftsim: %s has %0d bits in this core; set %s to that, not to %0d", port,
             width_of(port), parameter_name, bits);
    end
  endfunction

  initial begin
    must(fftsim_open(Core, Options, core));
    must(fftsim_property(core, "patience", patience));
    must(fftsim_device_open(core, model));
    require_width("s_axis_tdata", "InDataBits", InDataBits);
    require_width("m_axis_tdata", "OutDataBits", OutDataBits);
    require_width("m_axis_tuser", "OutUserBits", OutUserBits);
    require_width("cfg_addr", "CfgAddressBits", CfgAddressBits);
    require_width("cfg_data", "CfgDataBits", CfgDataBits);
    has_keep     = width_of("s_axis_tkeep") != 0;
    has_settings = width_of("s_axis_tuser") != 0;
    drive(model, "m_axis_tready", 1);
  end

  function automatic void fail(string message);
    errors++;
    $error("fftsim: %s", message);
  endfunction

  // The bytes that are not kept may be anything.
  function automatic beat_t kept_part(beat_t beat);
    if (!has_keep) beat.keep = '1;
    for (int i = 0; i < OutDataBits / 8; i++) if (!beat.keep[i]) beat.data[8*i+:8] = '0;
    return beat;
  endfunction

  function automatic string text_of(beat_t beat);
    string text = $sformatf("tdata %h, tuser %h, tlast %b", beat.data, beat.user, beat.last);
    return has_keep ? $sformatf("%s, tkeep %h", text, beat.keep) : text;
  endfunction

  function automatic void tick_model();
    if (is_high(model, "m_axis_tvalid")) begin
      beat_t beat = '0;
      beat.data = OutDataBits'(peek(model, "m_axis_tdata"));
      beat.user = OutUserBits'(peek(model, "m_axis_tuser"));
      beat.last = is_high(model, "m_axis_tlast");
      if (has_keep) beat.keep = (OutDataBits / 8)'(peek(model, "m_axis_tkeep"));
      expected.push_back(kept_part(beat));
    end
    must(fftsim_tick(model));
  endfunction

  function automatic void await_model(string ready);
    for (longint idle = 0; !is_high(model, ready); idle++) begin
      if (idle > patience) $fatal(1, "fftsim: the core raised %s where the model cannot", ready);
      tick_model();
    end
  endfunction

  function automatic void write_table();
    await_model("cfg_ready");
    drive(model, "cfg_addr", ValueBits'(cfg_addr));
    drive(model, "cfg_data", ValueBits'(cfg_data));
    drive(model, "cfg_valid", ValueBits'(cfg_valid));
    drive(model, "cfg_commit", ValueBits'(cfg_commit));
    tick_model();
    drive(model, "cfg_valid", 0);
    drive(model, "cfg_commit", 0);
  endfunction

  function automatic void send_beat();
    await_model("s_axis_tready");
    drive(model, "s_axis_tdata", ValueBits'(s_axis_tdata));
    drive(model, "s_axis_tlast", ValueBits'(s_axis_tlast));
    if (has_keep) drive(model, "s_axis_tkeep", ValueBits'(s_axis_tkeep));
    if (has_settings) drive(model, "s_axis_tuser", ValueBits'(s_axis_tuser));
    drive(model, "s_axis_tvalid", 1);
    tick_model();
    drive(model, "s_axis_tvalid", 0);
  endfunction

  function automatic void compare_beats();
    while (expected.size() > 0 && actual.size() > 0) begin
      beat_t right = expected.pop_front();
      beat_t seen = actual.pop_front();
      if (seen !== right) begin
        fail($sformatf("beat %0d has %s, not %s", beats_checked, text_of(seen), text_of(right)));
      end
      beats_checked++;
    end
  endfunction

  // Lets the model give all that it can without more input.
  function automatic void drain_model();
    for (longint idle = 0; idle <= patience; idle++) begin
      if (is_high(model, "m_axis_tvalid")) idle = 0;
      tick_model();
    end
    compare_beats();
    if (actual.size() > 0) fail($sformatf("%0d beats too many came out", actual.size()));
  endfunction

  function automatic void reset_model();
    if (actual.size() > 0) drain_model();
    expected.delete();
    actual.delete();
    drive(model, "aresetn", 0);
    must(fftsim_tick(model));
    drive(model, "aresetn", 1);
  endfunction

  always @(posedge aclk) begin
    if (aresetn !== 1'b1) begin
      reset_model();
    end else begin
      if (cfg_ready && (cfg_valid || cfg_commit)) write_table();
      if (s_axis_tvalid && s_axis_tready) send_beat();
      else tick_model();
      if (m_axis_tvalid && m_axis_tready) begin
        actual.push_back(kept_part({m_axis_tdata, m_axis_tkeep, m_axis_tuser, m_axis_tlast}));
      end
      compare_beats();
    end
  end

  final begin
    drain_model();
    if (expected.size() > 0) fail($sformatf("%0d beats never came out", expected.size()));
    if (beats_checked == 0) fail("no beat was checked");
    $display("fftsim: %0d beats checked, %0d errors", beats_checked, errors);
    fftsim_device_close(model);
    fftsim_close(core);
  end

  /* verilator lint_on BLKSEQ */

endmodule
