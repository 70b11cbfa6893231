// Rounding and overflow: all the arithmetic that the golden and the clocked models share.
// Each class takes one word, or a `Pack` of them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>

#include "models/fixed/simd.h"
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

// What a `Pack` does in each lane, for one word.
template <class Word, class = std::enable_if_t<!std::is_class_v<Word>>>
Word zeros_of(Word word) {
  return word == 0 ? -1 : 0;
}
inline std::int64_t clamped(std::int64_t word, std::int64_t least, std::int64_t most) {
  return std::clamp(word, least, most);
}

/// Divides by 2^shift, and rounds down.
template <class Words, class = void>
class Shifter {
 public:
  explicit Shifter(int shift) : shift_(shift) {}
  Words operator()(const Words& value) const { return value >> shift_; }

 private:
  int shift_;
};

/// AVX2 shifts 64-bit words only as unsigned ones, so these are first lifted above zero.
template <class Words>
class Shifter<Words, std::enable_if_t<Words::kHoldsProducts && Words::kVector>> {
 public:
  explicit Shifter(int shift) : lift_(Bits{} + (kSign >> shift)), shift_(shift) {}

  Words operator()(const Words& value) const {
    return Words::by_part([&](int p) {
      const Bits lifted = reinterpret_cast<Bits>(value.parts[p]) ^ kSign;
      return reinterpret_cast<typename Words::Part>((lifted >> shift_) - lift_);
    });
  }

 private:
  using Bits = simd::Vector<std::uint64_t, Words::kPerPart>;
  static constexpr std::uint64_t kSign = std::uint64_t{1} << 63;

  alignas(sizeof(Bits)) Bits lift_;
  int shift_;
};

/// Divides by 2^shift and rounds.
///
///     Rounder<>(2, Rounding::kConvergent)(10) == 2    // 2.5 goes to the even side
template <class Words = std::int64_t>
class Rounder {
 public:
  Rounder(int shift, Rounding mode)
      : Rounder(shift, mode == Rounding::kTruncate ? 0 : power_of_two(shift) / 2,
                mode == Rounding::kConvergent && shift > 0) {}

  Words operator()(const Words& value) const {
    // Under convergent rounding, a tie carries only into an odd quotient.
    return shift_(value + bias_ + zeros_of(value & odd_));
  }

 private:
  Rounder(int shift, std::int64_t half, bool to_even)
      : odd_(to_even ? constant<Words>(half) + constant<Words>(half) : Words()),
        bias_(constant<Words>(to_even ? half : half + 1)),
        shift_(shift) {}

  Words odd_;
  Words bias_;
  Shifter<Words> shift_;
};

/// Drops the low `shift` bits, and sets the lowest bit left if any of them was set. This has no
/// bias, and a later rounding of two or more bits gives what it would have given on the value.
template <class Words = std::int64_t>
class OddRounder {
 public:
  explicit OddRounder(int shift)
      : dropped_(constant<Words>(power_of_two(shift) - 1)), shift_(shift) {}

  Words operator()(const Words& value) const {
    return shift_(value | ((value & dropped_) + dropped_));
  }

 private:
  Words dropped_;
  Shifter<Words> shift_;
};

/// Fits values into a two's complement word of `width` bits.
template <class Words = std::int64_t>
class Limiter {
 public:
  Limiter(int width, Overflow mode)
      : half_(constant<Words>(power_of_two(width - 1))),
        beyond_(constant<Words>(-2 * power_of_two(width - 1))),
        limit_(power_of_two(width - 1)),
        mode_(mode) {}

  /// Zero where both values fit.
  Words excess(const Words& a, const Words& b) const {
    return ((a + half_) | (b + half_)) & beyond_;
  }

  std::int64_t operator()(std::int64_t value) const { return fitted(value, limit_); }
  Words each(const Words& values) const { return fitted(values, half_); }

 private:
  template <class Values>
  Values fitted(const Values& values, const Values& half) const {
    const Values most = half + -1;
    return mode_ == Overflow::kSaturate ? clamped(values, -half, most)
                                        : ((values + half) & (half + most)) - half;
  }

  Words half_;
  Words beyond_;
  std::int64_t limit_;
  Overflow mode_;
};

}  // namespace fftsim
