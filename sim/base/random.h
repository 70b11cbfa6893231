#pragma once

#include <cmath>
#include <cstdint>

#include "models/fixed/word.h"

namespace fftsim {

/// SplitMix64. The standard library's distributions differ between platforms; this does not.
class Random {
 public:
  /// Each stream of a seed is a sequence of its own.
  enum Stream : std::uint64_t { kSignal, kGaps, kStalls, kOrderSearch };

  Random(std::uint64_t seed, Stream stream) : state_(mix(mix(seed) + stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }

  /// Uniform in 0 to `count` - 1.
  std::uint64_t below(std::uint64_t count) {
    return static_cast<std::uint64_t>(Uint128{next()} * count >> 64);
  }

  /// Two such numbers from one draw, for a `count` of at most 2^32.
  Complex<std::int32_t> pair_below(std::uint64_t count) {
    const Uint128 first = Uint128{next()} * count;
    const Uint128 second = Uint128{static_cast<std::uint64_t>(first)} * count;
    return {static_cast<std::int32_t>(first >> 64), static_cast<std::int32_t>(second >> 64)};
  }

  /// A probability that is ready for many draws.
  struct Odds {
    Odds(double probability)  // NOLINT(google-explicit-constructor)
        : in_2_to_53(static_cast<std::uint64_t>(std::ceil(probability * 0x1p53))) {}
    std::uint64_t in_2_to_53;
  };
  bool chance(Odds odds) { return odds.in_2_to_53 > 0 && next() >> 11 < odds.in_2_to_53; }

 private:
  static constexpr std::uint64_t mix(std::uint64_t z) {
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  std::uint64_t state_;
};

}  // namespace fftsim
