// Rounding and overflow: all the arithmetic that the golden and the clocked models share.
// Each function takes one word, or a `Pack` of them.
#pragma once

#include <algorithm>
#include <cstdint>

#include "models/fixed/word.h"

namespace fftsim {

enum class Rounding { kConvergent, kHalfUp, kTruncate };
enum class Overflow { kSaturate, kWrap };

/// Divides by 2^shift and rounds.
///
///     Rounder(2, Rounding::kConvergent)(10) == 2    // 2.5 goes to the even side
class Rounder {
 public:
  Rounder(int shift, Rounding mode)
      : shift_(shift),
        tie_(mode == Rounding::kConvergent && shift > 0 ? 1 : 0),
        bias_(mode == Rounding::kTruncate ? 0 : power_of_two(shift) / 2 - tie_) {}

  template <class Words>
  Words operator()(const Words& value) const {
    // Under convergent rounding, a tie carries only into an odd quotient.
    return (value + bias_ + ((value >> shift_) & tie_)) >> shift_;
  }

 private:
  int shift_;
  std::int64_t tie_;
  std::int64_t bias_;
};

/// Drops the low `shift` bits, and sets the lowest bit left if any of them was set. This has no
/// bias, and a later rounding of two or more bits gives what it would have given on `value`.
template <class Words>
Words round_to_odd(const Words& value, int shift) {
  const std::int64_t dropped = power_of_two(shift) - 1;
  return (value | ((value & dropped) + dropped)) >> shift;
}

/// Fits values into a two's complement word of `width` bits.
class Limiter {
 public:
  Limiter(int width, Overflow mode) : width_(width), half_(power_of_two(width - 1)), mode_(mode) {}

  /// Zero where the value fits.
  template <class Words>
  Words excess(const Words& value) const {
    return (value + half_) >> width_;
  }

  std::int64_t operator()(std::int64_t value) const {
    return mode_ == Overflow::kSaturate ? std::clamp(value, -half_, half_ - 1)
                                        : ((value + half_) & (2 * half_ - 1)) - half_;
  }

 private:
  int width_;
  std::int64_t half_;
  Overflow mode_;
};

}  // namespace fftsim
