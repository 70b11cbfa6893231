// The geometry of the parallel FFT. Stages count from 1. With 2^lane_bits lanes and
// 2^group_bits clocks in a frame, every stage has one input per lane, except that the last
// but one takes what is left of group_bits.
package fftsim_parallel_pkg;

  // Values of the `Scaling` parameter. Any other value takes the shifts from `Shifts`.
  // A core that only borrows the stages has no such parameter.
  /* verilator lint_off UNUSEDPARAM */
  localparam ScaleFull = 0;
  localparam ScaleNone = 1;
  /* verilator lint_on UNUSEDPARAM */

  function automatic integer stages(input integer group_bits, input integer lane_bits);
    stages = (group_bits + lane_bits - 1) / lane_bits + 1;
  endfunction

  // log2 of the points of the transforms that are complete after a stage.
  function automatic integer bits_done(input integer stage, input integer group_bits,
                                       input integer lane_bits);
    if ((stage - 1) * lane_bits >= group_bits) bits_done = group_bits + lane_bits;
    else if (stage * lane_bits > group_bits) bits_done = group_bits;
    else bits_done = stage * lane_bits;
  endfunction

  function automatic integer butterfly_latency(input integer radix_bits);
    butterfly_latency = radix_bits <= 2 ? 1 : radix_bits;
  endfunction

  // Where bit `index` of a bin number stands in the step count, while the bin is one of a
  // partial transform. Each reorder puts the digit that the lanes carried below the digits
  // before it, so these `bits` bits are the bin's digits in reverse; the last may be short.
  function automatic integer step_bit(input integer index, input integer bits,
                                      input integer lane_bits);
    integer digit_end;
    digit_end = (index / lane_bits + 1) * lane_bits;
    step_bit  = (digit_end < bits ? bits - digit_end : 0) + index % lane_bits;
  endfunction

  // Where bit `index` of a group number stands in its position in the last reorder. The low bits
  // arrive in the step count and the top ones in the lane number, where a short butterfly has put
  // its digit lowest.
  function automatic integer position_bit(input integer index, input integer group_bits,
                                          input integer lane_bits);
    integer low_bits, short_bits;
    short_bits = group_bits % lane_bits;
    low_bits   = group_bits > lane_bits ? group_bits - lane_bits : 0;
    if (index < low_bits) position_bit = step_bit(index, low_bits, lane_bits);
    else position_bit = low_bits + (index - low_bits + short_bits) % (group_bits - low_bits);
  endfunction

endpackage
