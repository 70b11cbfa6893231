// Checks fftsim_top against the golden model's vectors: first at full rate, and then, after a
// reset, with random gaps and stalls. It prints PASS, or stops with $fatal at the first difference.
module tb;

  localparam InputBeats   = @input_beats@;
  localparam OutputBeats  = @output_beats@;
  localparam TableSteps   = @table_steps@;
  localparam Patience     = @patience@;  // clocks in which a core that works moves a beat
  localparam GapChance    = @gap_chance@;  // in 65536
  localparam StallChance  = @stall_chance@;

@port_signals@

  fftsim_top dut (.*);

  // A line has fields of whole hexadecimal digits, which the head of its file names.
  localparam InDataBits  = @s_axis_tdata_bits@;
  localparam OutDataBits = @m_axis_tdata_bits@;
  localparam InBits      = @input_line_bits@;
  localparam OutBits     = @output_line_bits@;
  localparam UserBits    = @m_axis_tuser_bits@;
  localparam OutKeepBits = @m_axis_tkeep_bits@; @if stream@
  localparam AddressBits = @cfg_addr_bits@;
  localparam WordBits    = @cfg_data_bits@;

  logic [InBits-1:0] inputs[InputBeats];
  logic [OutBits-1:0] expected[OutputBeats], actual;
  logic [32+4+AddressBits+WordBits-1:0] tables[TableSteps+1];

  initial begin
    $readmemh("vectors/input.mem", inputs, 0, InputBeats - 1);
    $readmemh("vectors/expected.mem", expected, 0, OutputBeats - 1);
    $readmemh("vectors/tables.mem", tables, 0, TableSteps);
  end

  initial begin
    aclk = 1'b0;
    forever #5 aclk = !aclk;
  end

  logic rough = 1'b0, offering, host_turn, commit;
  logic [31:0] random = 32'd1, table_beat;
  integer sent, received, step, idle, drained, clock, first_in;

  initial aresetn = 1'b0;

  // The host writes and commits a table while the source waits at the first beat that uses it.
  assign table_beat = tables[step][4+AddressBits+WordBits+:32];
  assign commit     = tables[step][AddressBits+WordBits];
  assign host_turn  = aresetn && table_beat == sent;
  assign cfg_valid  = host_turn && !commit;
  assign cfg_commit = host_turn && commit && cfg_ready;
  assign cfg_addr   = tables[step][WordBits+:$bits(cfg_addr)];
  assign cfg_data   = tables[step][0+:$bits(cfg_data)];

  // A beat that was offered stays until it is taken.
  assign s_axis_tvalid = aresetn && sent < InputBeats && !host_turn &&
                         (offering || !rough || random[31:16] >= GapChance);
  assign s_axis_tdata  = s_axis_tvalid ? inputs[sent][0+:InDataBits] : 'x;
  assign s_axis_tlast  = s_axis_tvalid ? inputs[sent][InDataBits] : 'x;
  assign s_axis_tkeep  = s_axis_tvalid ? inputs[sent][InDataBits+4+:$bits(s_axis_tkeep)] : 'x; @if stream@
  assign s_axis_tuser  = s_axis_tvalid ? inputs[sent][InDataBits+4+:$bits(s_axis_tuser)] : 'x; @if settings@
  assign m_axis_tready = !rough || random[23:8] >= StallChance;

  assign actual = {
    OutKeepBits'(m_axis_tkeep), @if stream@
    UserBits'(m_axis_tuser), 4'(m_axis_tlast), OutDataBits'(m_axis_tdata)
  };

  function automatic [31:0] xorshift(input [31:0] state);
    xorshift = state ^ state << 13;
    xorshift = xorshift ^ xorshift >> 17;
    xorshift = xorshift ^ xorshift << 5;
  endfunction

  always @(posedge aclk) begin
    random <= xorshift(random);
    if (!aresetn) begin
      {sent, received, step, idle, drained, clock, offering} <= '0;
      aresetn <= 1'b1;
    end else begin
      clock    <= clock + 1;
      offering <= s_axis_tvalid && !s_axis_tready;
      if (m_axis_tready && (s_axis_tvalid || host_turn || sent == InputBeats)) idle <= idle + 1;
      if (host_turn && cfg_ready) {step, idle} <= {step + 32'd1, 32'd0};
      if (s_axis_tvalid && s_axis_tready) {sent, idle} <= {sent + 32'd1, 32'd0};
      if (s_axis_tvalid && s_axis_tready && sent == 0) first_in <= clock;

      if (tlast_error !== 1'b0) $fatal(1, "FAIL: tlast_error at clock %0d", clock);
      if (settings_error !== 1'b0) $fatal(1, "FAIL: settings_error at clock %0d", clock); @if settings@
      if (idle > Patience) $fatal(1, "FAIL: no output after beat %0d", received);
      if (m_axis_tvalid !== 1'b0) begin
        if (received == OutputBeats) $fatal(1, "FAIL: an output after the last");
        if (actual !== expected[received]) begin
          $fatal(1, "FAIL: output beat %0d is %h, not %h", received, actual, expected[received]);
        end
        if (m_axis_tready) {received, idle} <= {received + 32'd1, 32'd0};
        if (!rough && received == 0) $display("first output after %0d clocks", clock - first_in);
      end

      if (received == OutputBeats) drained <= drained + 1;
      if (drained == 32 && !rough) {rough, aresetn} <= 2'b10;
      if (drained == 32 && rough) begin
        $display("PASS: %0d beats at full rate, and again with gaps and stalls", OutputBeats);
        $finish;
      end
    end
  end

endmodule
