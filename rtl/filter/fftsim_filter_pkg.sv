// The word formats of the filter.
package fftsim_filter_pkg;

  // Counts of frames wrap at 2^FrameBits. At most 17 are under way, at two beats a frame.
  localparam FrameBits = 6;
  // C1 / 2 and C2 / 2 have so many more fraction bits than V, W and H.
  localparam CoefficientGuardBits = 2;

  // Of a word that holds a transform of 2^done points. The inverse averages the error of such a
  // word over that many samples, so it can spare a fraction bit for every two of `done`.
  function automatic integer fraction_bits(input integer done, input integer guard_bits);
    fraction_bits = done == 0 ? 0 : guard_bits - done / 2;
  endfunction

  // By how much that word is wider than a sample with its headroom.
  function automatic integer growth(input integer done, input integer guard_bits);
    growth = done + fraction_bits(done, guard_bits);
  endfunction

endpackage
