// Integer words, and the bit counting that word formats need.
#pragma once

#include <cstdint>

namespace fftsim {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

template <class Word>
struct Complex {
  Word re = 0;
  Word im = 0;

  friend bool operator==(const Complex& a, const Complex& b) {
    return a.re == b.re && a.im == b.im;
  }
  friend bool operator!=(const Complex& a, const Complex& b) { return !(a == b); }
};

/// What a core takes: components of at most 24 bits.
using Sample = Complex<std::int32_t>;
/// What a core gives: an unscaled transform outgrows 32 bits.
using Bin = Complex<std::int64_t>;

constexpr std::int64_t power_of_two(int exponent) { return std::int64_t{1} << exponent; }

constexpr bool is_power_of_two(std::int64_t value) {
  return value > 0 && (value & (value - 1)) == 0;
}

/// The least n with 2^n >= value, as `$clog2` gives it.
constexpr int ceil_log2(std::int64_t value) {
  int bits = 0;
  while (power_of_two(bits) < value) ++bits;
  return bits;
}

constexpr std::uint32_t low_mask(int bits) {
  return static_cast<std::uint32_t>(power_of_two(bits) - 1);
}

/// The low `bits` bits of `value`, in reverse.
constexpr int reverse_bits(int value, int bits) {
  int reversed = 0;
  for (int i = 0; i < bits; ++i) reversed = 2 * reversed + (value >> i) % 2;
  return reversed;
}

}  // namespace fftsim
