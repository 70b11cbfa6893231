// Codes and elaboration-time functions that every core shares.
package fftsim_pkg;

  // Values of a `Rounding` parameter. Any other value truncates.
  localparam RoundConvergent = 0;
  localparam RoundHalfUp = 1;

  function automatic integer min(input integer a, input integer b);
    min = a < b ? a : b;
  endfunction

  function automatic integer max(input integer a, input integer b);
    max = a > b ? a : b;
  endfunction

  // Bits that a word of `width` bits takes on an AXI4-Stream bus: whole bytes.
  function automatic integer padded(input integer width);
    padded = (width + 7) / 8 * 8;
  endfunction

  function automatic integer reverse_bits(input integer value, input integer bits);
    integer i;
    reverse_bits = 0;
    for (i = 0; i < bits; i = i + 1) reverse_bits = 2 * reverse_bits + (value >> i) % 2;
  endfunction

  // cos(2 pi k / n) as a coefficient of `bits` bits: 1.0 is 2^(bits - 2), rounded to nearest.
  function automatic integer cosine(input integer k, input integer n, input integer bits);
    cosine = $rtoi($floor($cos(6.283185307179586 * k / n) * (1 << (bits - 2)) + 0.5));
  endfunction

  // sin(2 pi k / n), likewise.
  function automatic integer sine(input integer k, input integer n, input integer bits);
    sine = $rtoi($floor($sin(6.283185307179586 * k / n) * (1 << (bits - 2)) + 0.5));
  endfunction

endpackage
