// Takes each frame of an in-place processor through load, passes and unload, one step a clock.
// At most one of `load_o`, `compute_o` and `unload_o` is set, and none while the pipeline drains.
//
// A load ignores `enable_i`: the RAM is free by then, even if the sink still holds up the last
// bins of the frame before. So `load_o` is `s_axis_tready`, straight from a register, and it
// enables the input port. All else waits for `enable_i`, which comes from the output port.
module fftsim_pass_sequencer #(
  parameter Words     = 64,  // to load, and to unload; at least 2
  parameter Passes    = 6,
  parameter Drain     = 4,   // idle clocks after each pass; at least 1
  parameter ReadDelay = 0,   // idle clocks after the unload, for its last read to reach the RAM
  localparam StepBits = $clog2(Words),
  localparam PassBits = Passes > 1 ? $clog2(Passes) : 1
) (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                enable_i,
  input  logic                valid_i,      // the source offers a sample
  input  logic [StepBits-1:0] last_step_i,  // of the pass `pass_o`
  input  logic                overflow_i,   // in a pass, at the latest in the last clock to drain
  output logic                load_o,       // store sample `step_o`, if `valid_i`
  output logic                compute_o,    // start step `step_o` of the pass, if enabled
  output logic                unload_o,     // fetch bin `step_o`, if enabled
  output logic [StepBits-1:0] step_o,
  output logic [PassBits-1:0] pass_o,       // stays through the drain; 0 outside the passes
  output logic                overflow_o    // with `unload_o`: a pass of this frame overflowed
);

  localparam WaitBits = $clog2(fftsim_pkg::max(Drain, ReadDelay) + 1);

  logic [StepBits-1:0] step_q;
  logic [PassBits-1:0] pass_q;
  logic [WaitBits-1:0] wait_q, wait_d;
  logic loading_q, computing_q, overflow_q;
  logic waiting, stepping, last_step, last_pass, move_on;

  assign waiting   = wait_q != '0;
  assign stepping  = loading_q ? valid_i : enable_i && !waiting;
  assign last_step = step_q == (computing_q ? last_step_i : StepBits'(Words - 1));
  assign last_pass = pass_q == PassBits'(Passes - 1);
  assign wait_d    = waiting     ? wait_q - 1'b1
                   : !last_step  ? '0
                   : computing_q ? WaitBits'(Drain) : WaitBits'(ReadDelay);
  assign move_on   = (waiting || last_step) && wait_d == '0;

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      {step_q, pass_q, wait_q} <= '0;
      {loading_q, computing_q, overflow_q} <= 3'b100;
    end else begin
      if (stepping) step_q <= last_step ? '0 : step_q + 1'b1;
      if (loading_q) begin
        if (valid_i && last_step) {loading_q, computing_q, overflow_q} <= 3'b010;
      end else if (enable_i) begin
        wait_q <= wait_d;
        if (overflow_i) overflow_q <= 1'b1;
        if (move_on && !computing_q) loading_q <= 1'b1;
        if (move_on && computing_q) begin
          pass_q      <= last_pass ? '0 : pass_q + 1'b1;
          computing_q <= !last_pass;
        end
      end
    end
  end

  assign load_o     = loading_q;
  assign compute_o  = computing_q && !waiting;
  assign unload_o   = !computing_q && !loading_q && !waiting;
  assign step_o     = step_q;
  assign pass_o     = pass_q;
  assign overflow_o = overflow_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the step has left its pass") step_in_range (
    .clk_i, .rst_ni, .holds_i(32'(step_q) < Words && (!computing_q || step_q <= last_step_i))
  );
  fftsim_assert #("there is no such pass") pass_in_range (
    .clk_i, .rst_ni, .holds_i(32'(pass_q) < (computing_q ? Passes : 1))
  );
  fftsim_assert #("it waits for too long") wait_in_range (
    .clk_i, .rst_ni, .holds_i(32'(wait_q) <= (computing_q ? Drain : loading_q ? 0 : ReadDelay))
  );
  fftsim_assert #("it loads during a pass") one_phase (
    .clk_i, .rst_ni, .holds_i(!(loading_q && computing_q))
  );
`endif

endmodule
