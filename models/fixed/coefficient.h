// Coefficient words: in a word of T bits, 1.0 is 2^(T - 2).
#pragma once

#include <cmath>
#include <cstdint>

#include "models/fixed/word.h"

namespace fftsim {

inline constexpr double kTurn = 6.283185307179586;  // radians

constexpr int coefficient_fraction_bits(int bits) { return bits - 2; }

/// exp(-2 pi j k / n), each part rounded to nearest.
inline Complex<std::int32_t> twiddle(std::int64_t k, std::int64_t n, int bits) {
  const double angle = kTurn * static_cast<double>(k) / static_cast<double>(n);
  const auto word = [bits](double value) {
    return static_cast<std::int32_t>(
        std::lround(std::ldexp(value, coefficient_fraction_bits(bits))));
  };
  return {word(std::cos(angle)), word(-std::sin(angle))};
}

/// The most by which a rounded twiddle can differ from the true one, as a complex distance.
inline double twiddle_error_bound(int bits) {
  return std::ldexp(std::sqrt(0.5), -coefficient_fraction_bits(bits));
}

/// `value` with its sign in the top one of `bits` bits and its magnitude below. Zero is +0.
constexpr std::int32_t sign_magnitude(std::int32_t value, int bits) {
  return value < 0 ? (1 << (bits - 1)) - value : value;
}

}  // namespace fftsim
