#pragma once

#include <vector>

#include "models/fixed/arithmetic.h"

namespace fftsim {

enum class Scaling {
  kFull,    ///< divide by the size; the output is as wide as the input
  kNone,    ///< let the word grow
  kShifts,  ///< shift each stage right as `shifts` says; the output is as wide as the input
};

/// The number formats and the arithmetic that every core has options for.
struct FixedPoint {
  static constexpr int kMinBits = 4;
  static constexpr int kMaxBits = 24;
  static constexpr int kMaxGuardBits = 12;
  static constexpr int kMaxShift = 15;

  int data_bits = 16;
  int twiddle_bits = 16;
  int guard_bits = 2;  ///< extra fraction bits inside the datapath
  Scaling scaling = Scaling::kFull;
  std::vector<int> shifts;
  Rounding rounding = Rounding::kConvergent;
  Overflow overflow = Overflow::kSaturate;

  /// Throws ConfigError.
  void validate(int stages) const;

  /// The most that one rounding moves a complex word, in its LSBs.
  double rounding_error_bound() const;
};

}  // namespace fftsim
