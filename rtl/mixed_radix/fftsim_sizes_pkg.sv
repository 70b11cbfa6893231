// What the prime-factor DFT works out from its list of sizes, as it is elaborated.
//
// A size N is N2 N3 N5, each a power of its prime. A place in a frame has a digit for each prime
// factor, and a dimension's digits count from 0 at its most significant. A stage works on one
// digit, or on two of the factors 2.
package fftsim_sizes_pkg;

  // Values of `Scaling`, beside 0 for full.
  localparam ScaleNone = 1;
  localparam ScaleBlock = 3;

  localparam ButterflyBits = 2;  // fraction bits that a butterfly of radix 3 or 5 adds

  // A list has 16 bits for each size, the smallest lowest, and zeros beyond the largest.
  localparam MostSizes = 168;
  localparam ListBits = 16 * MostSizes;

  // The constants that a size has, for a digit or the stage that begins with it.
  localparam Points = 0;      // N itself
  localparam LastCount = 1;   // N - 1
  localparam Digits = 2;      // of the dimension
  localparam HasDigit = 3;
  localparam LastPlace = 4;   // of the digit's delay
  localparam LeastDelay = 5;  // that delay, or without the digit more than any
  localparam GrownBits = 6;   // ceil(log2) of the product of the radices up to the stage's own
  localparam FullShift = 7;   // what the stage adds to those
  localparam LastInner = 8;   // I - 1, for the I points of the later dimensions
  localparam LastColumn = 9;  // M / radix - 1, for the M points that are left of its own
  localparam Stride = 10;     // in the table of the largest M. These three are 0 without twiddles
  localparam SampleStep = 11;  // what a place's number gains when a carry ends at the digit
  localparam BinStep = 12;

  function automatic integer size_count(input [ListBits-1:0] sizes);
    size_count = 0;
    while (size_count < MostSizes && sizes[16*size_count+:16] != 0) size_count = size_count + 1;
  endfunction

  // A beat's tag is {the place of its size in the list, inverse}.
  function automatic integer tag_bits(input [ListBits-1:0] sizes);
    tag_bits = $clog2(size_count(sizes)) + 1;
  endfunction

  function automatic integer digits_in(input integer size, input integer prime);
    digits_in = 0;
    while (size % prime ** (digits_in + 1) == 0) digits_in = digits_in + 1;
  endfunction

  // What a place's number gains when its coordinate in that dimension grows by 1. A sample's gains
  // N / Np. A bin's gains the multiple of that which is 1 modulo Np; by Euler's theorem, a power.
  function automatic integer unit(input integer field, input integer size, input integer prime);
    integer points, square, exponent;
    points   = prime ** digits_in(size, prime);
    square   = size / points;
    exponent = field == BinStep ? points - points / prime : 1;
    unit     = 1;
    while (exponent > 0) begin
      if (exponent % 2 == 1) unit = unit * square % size;
      square   = square * square % size;
      exponent = exponent / 2;
    end
  endfunction

  // Each later dimension wraps, which is to grow by 1. A bin's remainder reads the digits
  // backwards: it gains the digit's weight w, and loses all but the p w below the later digits.
  function automatic integer step(input integer field, input integer size, input integer prime,
                                  input integer digit);
    step = unit(field, size, prime) * (field == BinStep ? prime ** digit * (prime + 1) : 1);
    if (prime < 3) step = step + unit(field, size, 3);
    if (prime < 5) step = step + unit(field, size, 5);
    step = step % size;
  endfunction

  // `longest` is the dimension's digits in the size that has most.
  function automatic integer constant_of(input integer field, input integer size,
                                         input integer prime, input integer digit,
                                         input integer longest);
    integer digits, inner, points, radix, earlier;
    digits = digits_in(size, prime);
    inner  = 1;
    if (prime < 3) inner = 3 ** digits_in(size, 3);
    if (prime < 5) inner = inner * 5 ** digits_in(size, 5);
    points = digit < digits ? prime ** (digits - digit) : 1;
    radix  = points == 1 ? 1 : prime == 2 && points > 2 ? 4 : prime;
    earlier = size / inner / points;  // the product of the radices before
    case (field)
      Points:     constant_of = size;
      LastCount:  constant_of = size - 1;
      Digits:     constant_of = digits;
      HasDigit:   constant_of = points > 1 ? 1 : 0;
      LastPlace:  constant_of = points > 1 ? inner * points / prime - 1 : 0;
      LeastDelay: constant_of = points > 1 ? inner * points / prime : 65535;
      GrownBits:  constant_of = $clog2(earlier * radix);
      FullShift:  constant_of = $clog2(earlier * radix) - $clog2(earlier);
      LastInner:  constant_of = points > radix ? inner - 1 : 0;
      LastColumn: constant_of = points / radix - 1;
      Stride:     constant_of = points > radix ? prime ** (longest - digits) : 0;
      default:    constant_of = points > 1 ? step(field, size, prime, digit) : 0;
    endcase
  endfunction

  // The greatest constant among the sizes; or with a `sign` of -1, the least.
  function automatic integer extreme(input integer sign, input [ListBits-1:0] sizes,
                                     input integer field, input integer prime, input integer digit);
    integer i, count, value;
    count   = size_count(sizes);
    extreme = 0;
    for (i = 0; i < count; i = i + 1) begin
      value = constant_of(field, {16'd0, sizes[16*i+:16]}, prime, digit, 0);
      if (i == 0 || sign * value > sign * extreme) extreme = value;
    end
  endfunction

  function automatic integer most(input [ListBits-1:0] sizes, input integer field,
                                  input integer prime, input integer digit);
    most = extreme(1, sizes, field, prime, digit);
  endfunction

  function automatic integer least(input [ListBits-1:0] sizes, input integer field,
                                   input integer prime, input integer digit);
    least = extreme(-1, sizes, field, prime, digit);
  endfunction

  function automatic integer most_digits(input [ListBits-1:0] sizes, input integer prime);
    most_digits = most(sizes, Digits, prime, 0);
  endfunction

  function automatic integer largest(input [ListBits-1:0] sizes);
    largest = {16'd0, sizes[16*(size_count(sizes)-1)+:16]};
  endfunction

endpackage
