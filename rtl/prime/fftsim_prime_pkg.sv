// Codes and elaboration-time functions of the prime-length DFT.
package fftsim_prime_pkg;

  // Values of `Scaling`. Any other value shifts right by `Shift`.
  localparam ScaleFull = 0;
  localparam ScaleNone = 1;

  // Values of a filter's `Kind`.
  localparam Cosine = 0;
  localparam Sine = 1;
  localparam Complex = 2;

  // Terms that one clock of a filter adds up.
  localparam FanInBits = 3;
  localparam FanIn = 2 ** FanInBits;

  // Bits of a counter with so many states.
  function automatic integer count_bits(input integer states);
    count_bits = states > 1 ? $clog2(states) : 1;
  endfunction

  // base^exponent mod n.
  function automatic integer power(input integer base, input integer exponent, input integer n);
    integer square, rest;
    power  = 1;
    square = base % n;
    for (rest = exponent; rest > 0; rest = rest / 2) begin
      if (rest % 2 == 1) power = power * square % n;
      square = square * square % n;
    end
  endfunction

  function automatic integer is_odd_prime(input integer n);
    integer d;
    is_odd_prime = n > 2 ? 1 : 0;
    for (d = 2; d * d <= n; d = d + 1) if (n % d == 0) is_odd_prime = 0;
  endfunction

  // The order of g divides n - 1, so only the proper divisors of that can fall short.
  function automatic integer is_primitive(input integer g, input integer n);
    integer d;
    is_primitive = g > 1 && g < n ? 1 : 0;
    for (d = 2; d * d < n; d = d + 1) begin
      if ((n - 1) % d == 0) begin
        if (power(g, d, n) == 1 || power(g, (n - 1) / d, n) == 1) is_primitive = 0;
      end
    end
  endfunction

  function automatic integer least_root(input integer n);
    integer g;
    g = 2;
    while (g < n && is_primitive(g, n) == 0) g = g + 1;
    least_root = g;
  endfunction

endpackage
