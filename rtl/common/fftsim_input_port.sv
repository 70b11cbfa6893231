// Counts the beats that a core accepts, to find its frames and to check the source's tlast.
// Both outputs are pulses, one clock after the beat that causes them.
module fftsim_input_port #(
  parameter Beats = 8  // in a frame; at least 2
) (
  input  logic clk_i,
  input  logic rst_ni,
  input  logic enable_i,
  input  logic valid_i,
  input  logic last_i,
  output logic frame_start_o,
  output logic last_error_o
);

  localparam StepBits = $clog2(Beats);

  logic [StepBits-1:0] step_q;
  logic frame_start_q, last_error_q;
  logic accept, last;

  assign accept = enable_i && valid_i;
  assign last   = step_q == StepBits'(Beats - 1);

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      step_q        <= '0;
      frame_start_q <= 1'b0;
      last_error_q  <= 1'b0;
    end else begin
      if (accept) step_q <= last ? '0 : step_q + 1'b1;
      frame_start_q <= accept && step_q == '0;
      last_error_q  <= accept && last_i != last;
    end
  end

  assign frame_start_o = frame_start_q;
  assign last_error_o  = last_error_q;

`ifdef FFTSIM_ASSERTIONS
  fftsim_assert #("the step has left its frame") step_in_range (
    .clk_i, .rst_ni, .holds_i(32'(step_q) < Beats)
  );
`endif

endmodule
