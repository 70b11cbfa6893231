// Rounding and overflow: all the arithmetic that the golden and the clocked models share.
// Each class takes one word, or a `Pack` of them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "models/fixed/word.h"

namespace fftsim {

enum class Rounding { kConvergent, kHalfUp, kTruncate };
enum class Overflow { kSaturate, kWrap };

/// `value` as one word, or in every lane of a pack.
template <class Words>
Words constant(std::int64_t value) {
  if constexpr (std::is_class_v<Words>) {
    return Words::all(value);
  } else {
    return value;
  }
}

/// Divides by 2^shift and rounds.
///
///     Rounder<>(2, Rounding::kConvergent)(10) == 2    // 2.5 goes to the even side
template <class Words = std::int64_t>
class Rounder {
 public:
  Rounder(int shift, Rounding mode)
      : tie_(constant<Words>(mode == Rounding::kConvergent && shift > 0 ? 1 : 0)),
        bias_(constant<Words>(mode == Rounding::kTruncate ? 0 : power_of_two(shift) / 2) - tie_),
        shift_(constant<Words>(shift)) {}

  Words operator()(const Words& value) const {
    // Under convergent rounding, a tie carries only into an odd quotient.
    return (value + bias_ + ((value >> shift_) & tie_)) >> shift_;
  }

 private:
  Words tie_;
  Words bias_;
  Words shift_;
};

/// Drops the low `shift` bits, and sets the lowest bit left if any of them was set. This has no
/// bias, and a later rounding of two or more bits gives what it would have given on the value.
template <class Words = std::int64_t>
class OddRounder {
 public:
  explicit OddRounder(int shift)
      : dropped_(constant<Words>(power_of_two(shift) - 1)), shift_(constant<Words>(shift)) {}

  Words operator()(const Words& value) const {
    return (value | ((value & dropped_) + dropped_)) >> shift_;
  }

 private:
  Words dropped_;
  Words shift_;
};

/// Fits values into a two's complement word of `width` bits.
template <class Words = std::int64_t>
class Limiter {
 public:
  Limiter(int width, Overflow mode)
      : half_(constant<Words>(power_of_two(width - 1))),
        width_(constant<Words>(width)),
        limit_(power_of_two(width - 1)),
        mode_(mode) {}

  /// Zero where both values fit.
  Words excess(const Words& a, const Words& b) const {
    return ((a + half_) | (b + half_)) >> width_;
  }

  std::int64_t operator()(std::int64_t value) const {
    return mode_ == Overflow::kSaturate ? std::clamp(value, -limit_, limit_ - 1)
                                        : ((value + limit_) & (2 * limit_ - 1)) - limit_;
  }

 private:
  Words half_;
  Words width_;
  std::int64_t limit_;
  Overflow mode_;
};

}  // namespace fftsim
