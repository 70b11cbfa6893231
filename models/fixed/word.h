// Integer words, and the bit counting that word formats need.
#pragma once

#include <cstdint>

namespace fftsim {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;

template <class Word>
struct Complex {
  Word re = {};
  Word im = {};

  friend bool operator==(const Complex& a, const Complex& b) {
    return a.re == b.re && a.im == b.im;
  }
  friend bool operator!=(const Complex& a, const Complex& b) { return !(a == b); }
};

/// What a core takes: components of at most 32 bits.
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
  std::uint32_t x = __builtin_bswap32(static_cast<std::uint32_t>(value));
  x = (x & 0x0f0f0f0fU) << 4 | (x >> 4 & 0x0f0f0f0fU);
  x = (x & 0x33333333U) << 2 | (x >> 2 & 0x33333333U);
  x = (x & 0x55555555U) << 1 | (x >> 1 & 0x55555555U);
  return static_cast<int>(std::uint64_t{x} << bits >> 32);
}

}  // namespace fftsim
