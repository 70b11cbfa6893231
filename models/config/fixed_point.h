#pragma once

#include <vector>

#include "models/fixed/arithmetic.h"

namespace fftsim {

enum class Scaling {
  kFull,    ///< divide by the size; the output is as wide as the input
  kNone,    ///< let the word grow
  kShifts,  ///< shift each stage right as `shifts` says; the output is as wide as the input
  kBlock,   ///< let the word grow, and shift each frame as far as it needs to fit the output
};

/// The number formats and the arithmetic that every core has options for.
struct FixedPoint {
  static constexpr int kMinBits = 4;
  static constexpr int kMaxBits = 24;
  static constexpr int kMaxGuardBits = 12;
  static constexpr int kMaxShift = 15;

  /// The most that a core takes.
  struct Limits {
    int data_bits = kMaxBits;
    int guard_bits = kMaxGuardBits;
    int shift = kMaxShift;
    bool has_block_scaling = false;
  };

  int data_bits = 16;
  int twiddle_bits = 16;
  int guard_bits = 2;  ///< extra fraction bits inside the datapath
  Scaling scaling = Scaling::kFull;
  std::vector<int> shifts = {};
  Rounding rounding = Rounding::kConvergent;
  Overflow overflow = Overflow::kSaturate;

  /// Throws ConfigError.
  void validate(int stages) const;
  void validate(int stages, const Limits& limits) const;

  /// The most that one rounding moves a complex word, in its LSBs.
  double rounding_error_bound() const;
};

}  // namespace fftsim
