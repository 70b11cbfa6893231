// What every core promises at its ports, whatever the source, the sink and the reset do.
// An output `bad_X` must never be 1. `cover_X` must be able to, or X would hold for want of a case.
//
// A frame has entered once its last beat is taken. Where frames differ, as at the end of a stream,
// the solver chooses one to follow to the output; what holds for it holds for any.
module core_properties #(
  parameter InBeats    = 4,
  parameter OutBeats   = 4,
  parameter Indices    = 0,  // of each output beat in `m_axis_tuser`: a byte each, the first lowest
  parameter IndexBits  = 4,
  parameter Stream     = 0,  // 1: `tlast` ends a stream, and with it a frame that may be short
  parameter Endless    = 0,  // 1: the source never sets `tlast`
  parameter Tables     = 0,  // 1: the host writes and commits what it likes
  parameter MostFrames = 0,  // unless 0: the source waits while so many have entered and not left
  parameter Bound      = 40  // clocks in a row with a ready sink, for the oldest frame that has entered
) (
  input  logic         clk_i,
  input  logic [7:0]   resets,  // all at once, so that a random search gets far
  input  logic [127:0] s_axis_tdata,
  input  logic [31:0]  s_axis_tkeep,
  input  logic         offers,
  input  logic         marks,
  input  logic [3:0]   readies,  // any of them, likewise
  input  logic [33:0]  host,
  input  logic [63:0]  s_axis_tuser,
  input  logic         follows,
  output logic         bad_hold, cover_hold,
  output logic         bad_unowed, cover_unowed,
  output logic         bad_sequence, cover_sequence,
  output logic         bad_tlast, cover_tlast,
  output logic         bad_bound, cover_bound,
  output logic         cover_assertions
);

  localparam FramesDiffer = Stream != 0 && Endless == 0;
  localparam StepBits = $clog2(fftsim_pkg::max(InBeats, OutBeats) + 1);

  logic started_q = 1'b0;
  logic aresetn, s_axis_tvalid, s_axis_tready, s_axis_tlast, tlast_error;
  logic m_axis_tvalid, m_axis_tready, m_axis_tlast;
  logic [127:0] m_axis_tdata;
  logic [31:0] m_axis_tkeep, m_axis_tuser;
  logic cfg_valid, cfg_commit;
  logic [15:0] cfg_addr, cfg_data;

  assign aresetn = started_q && !(&resets);
  assign {cfg_valid, cfg_commit, cfg_addr, cfg_data} = Tables != 0 ? host : '0;

  // The buses here are wider than any core's, and their other bits are 0.
  `CORE core (
    .aclk(clk_i), .aresetn, .s_axis_tdata, .s_axis_tvalid, .s_axis_tready, .s_axis_tlast,
    .m_axis_tdata, .m_axis_tvalid, .m_axis_tready, .m_axis_tlast, .m_axis_tuser, .tlast_error,
    .cfg_valid, .cfg_ready(), .cfg_addr, .cfg_data, .cfg_commit `MORE_PORTS
  );

  // The input.
  logic [StepBits-1:0] in_step_q;
  logic takes, is_full, enters, wrong_last_q;

  assign takes        = s_axis_tvalid && s_axis_tready;
  assign s_axis_tlast = marks && Endless == 0;
  assign is_full      = in_step_q == InBeats - 1;
  assign enters       = takes && (is_full || Stream != 0 && s_axis_tlast);

  // The output.
  logic [StepBits-1:0] out_step_q;
  logic [4:0] frames_q;  // that have entered and not left
  logic gives, leaves, stalled_q;
  logic [192:0] beat, beat_q;

  assign m_axis_tready = |readies;
  assign s_axis_tvalid = offers && (MostFrames == 0 || frames_q < MostFrames);

  assign gives  = m_axis_tvalid && m_axis_tready;
  assign leaves = gives && (m_axis_tlast || Stream != 0 && out_step_q == OutBeats - 1);
  assign beat   = {m_axis_tdata, m_axis_tkeep, m_axis_tuser, m_axis_tlast};

  // The frame that is followed.
  logic [4:0] ahead_q;
  logic [StepBits-1:0] last_step_q;
  logic following_q, has_tlast_q, is_due, is_last;
  logic [7:0] index;

  byte_table #(Indices, OutBeats) indices (out_step_q, index);

  assign is_due  = m_axis_tvalid && (!FramesDiffer || following_q && ahead_q == 0);
  assign is_last = out_step_q == (FramesDiffer ? last_step_q : OutBeats - 1);

  logic [$clog2(Bound+2)-1:0] waited_q;

  always_ff @(posedge clk_i) begin
    started_q <= 1'b1;
    beat_q    <= beat;
    if (!aresetn) begin
      {in_step_q, wrong_last_q, out_step_q, frames_q, stalled_q, waited_q} <= '0;
      {following_q, has_tlast_q, ahead_q, last_step_q} <= '0;
    end else begin
      if (takes) in_step_q <= enters ? 0 : in_step_q + 1;
      if (gives) out_step_q <= leaves ? 0 : out_step_q + 1;
      wrong_last_q <= takes && s_axis_tlast != is_full;
      stalled_q    <= m_axis_tvalid && !m_axis_tready;
      frames_q     <= frames_q + enters - leaves;
      waited_q     <= leaves || frames_q == 0 || !m_axis_tready ? 0 : waited_q + 1;
      if (FramesDiffer && !following_q && enters && follows) begin
        following_q <= 1'b1;
        ahead_q     <= frames_q - leaves;
        has_tlast_q <= s_axis_tlast;
        last_step_q <= in_step_q;
      end else if (following_q && leaves) begin
        if (ahead_q == 0) {following_q, has_tlast_q, last_step_q} <= '0;
        else ahead_q <= ahead_q - 1;
      end
    end
  end

  // A beat that is offered stays as it is until it is taken.
  assign bad_hold   = started_q && stalled_q && !(m_axis_tvalid && beat == beat_q);
  assign cover_hold = started_q && stalled_q && gives;

  // No beat comes unless a frame is owed, and the count of those does not wrap.
  assign bad_unowed   = started_q && (m_axis_tvalid && frames_q == 0 || &frames_q);
  assign cover_unowed = started_q && leaves;

  // A frame's beats come each once and in their order, by the index that they carry.
  assign bad_sequence   = started_q && is_due && m_axis_tuser[IndexBits-1:0] != index;
  assign cover_sequence = started_q && is_due && is_last;

  // `tlast` marks just the last of them, and `tlast_error` just the source's wrong marks.
  assign bad_tlast   = started_q && (is_due && m_axis_tlast != (is_last && (Stream == 0 || has_tlast_q)) ||
                                     Stream == 0 && tlast_error != wrong_last_q);
  assign cover_tlast = started_q && is_due && is_last && m_axis_tlast == (Endless == 0);

  // The oldest frame leaves without further input.
  assign bad_bound   = started_q && waited_q >= Bound;
  assign cover_bound = started_q && leaves && waited_q > 1;

  // The core's own assertions see a frame leave while the next comes in.
  assign cover_assertions = started_q && leaves && (frames_q > 1 || in_step_q != 0);

endmodule
