// Codes and word formats of the real-factor FFT. `stages` is log2 of its size, and
// `shifts` has a right shift of 4 bits for each stage, the first lowest.
package fftsim_real_factor_pkg;

  // Values of `Scaling`. Any other value shifts right as `Shifts` says.
  localparam ScaleFull = 0;
  localparam ScaleNone = 1;

  // Clocks from the read of a word to the write of its result.
  localparam Loop = 5;

  function automatic integer passes(input integer algorithm, input integer stages);
    passes = algorithm == 1 ? 2 * stages - 1 : stages + 1;
  endfunction

  function automatic integer shift_of(input [47:0] shifts, input integer stage);
    shift_of = 32'(shifts >> 4 * stage) & 15;
  endfunction

  function automatic integer largest_shift(input [47:0] shifts, input integer stages);
    integer i;
    largest_shift = 0;
    for (i = 0; i < stages; i = i + 1) begin
      if (shift_of(shifts, i) > largest_shift) largest_shift = shift_of(shifts, i);
    end
  endfunction

  // Bits above the input's for a peak in sixteenths of full scale, if every stage so far halves;
  // and one more for each that does not.
  function automatic integer headroom(input integer peak, input [47:0] shifts, input integer stages);
    integer i;
    headroom = $clog2(peak) - 4;
    for (i = 0; i < stages; i = i + 1) if (shift_of(shifts, i) == 0) headroom = headroom + 1;
  endfunction

  // Of a component in the RAM, so that no input can overflow it. `input_bits` has the guard bits.
  function automatic integer word_bits(input integer algorithm, input integer stages,
                                       input integer input_bits, input integer twiddle_bits,
                                       input [47:0] shifts);
    integer from_rounding, from_cosines, error, result, folded;
    from_rounding = ((stages + 2) << stages + 3 >> input_bits - 1) + 1;
    from_cosines  = ((stages - 1) << stages + 3 >> twiddle_bits - 1) + 1;
    error         = from_rounding + from_cosines;
    result        = headroom(23 + error, shifts, stages);
    folded        = headroom((stages == 3 ? 32 : 14 << stages - 2) + error, shifts, stages - 1);
    word_bits     = input_bits + (algorithm == 2 && stages > 2 && folded > result ? folded : result);
  endfunction

endpackage
