#pragma once

namespace fftsim {

/// The nearest whole number, with ties to even, for magnitudes below 2^51. On plain x86-64
/// `std::nearbyint` is a library call; this is two additions, and vectorises.
template <class Doubles>
Doubles round_half_even(Doubles value) {
  constexpr double kShifter = 0x1.8p52;
  return value + kShifter - kShifter;
}

}  // namespace fftsim
