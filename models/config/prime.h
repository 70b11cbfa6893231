// The parameters of the prime-length DFT, and the word formats that follow from them.
#pragma once

#include <vector>

#include "models/config/fixed_point.h"
#include "models/fixed/coefficient.h"
#include "models/fixed/word.h"

namespace fftsim::prime {

enum class Variant {
  kSplit,  ///< two filters of (N - 1) / 2 real taps
  kRader,  ///< one filter of N - 1 complex taps
};

struct Config {
  static constexpr int kMinSize = 3;
  static constexpr int kMaxSize = 1201;
  /// With these, the combiner's first rounding costs 16-bit words about 0.01 dB.
  static constexpr int kDefaultGuardBits = 6;

  Config() { fixed.guard_bits = kDefaultGuardBits; }

  int size = 31;
  int root = 3;
  Variant variant = Variant::kSplit;
  FixedPoint fixed;
  bool inverse = false;
  std::vector<int> bins;     ///< those to give, rising; empty for all
  bool unordered = false;    ///< no output permuter: the bins leave as the steps give them
  bool exact_scale = false;  ///< the gain is 1 / N, not 1 / 2^shift

  /// Each throws ConfigError.
  void validate_size() const;
  void validate() const;
  const Config& validated() const {
    validate();
    return *this;
  }

  bool split() const { return variant == Variant::kSplit; }
  int size_bits() const { return ceil_log2(size); }
  /// Of each filter. A frame takes as many steps.
  int taps() const { return split() ? (size - 1) / 2 : size - 1; }

  bool wants(int bin) const;
  /// Rising.
  std::vector<int> output_bins() const;
  /// The same in the order in which they leave.
  std::vector<int> leaving_bins() const;

  int fraction_bits() const { return coefficient_fraction_bits(fixed.twiddle_bits); }
  int ring_bits() const { return fixed.data_bits + (split() ? 1 : 0); }
  /// No coefficient exceeds 1.0, which is half the range of its word.
  int product_bits() const { return ring_bits() + fixed.twiddle_bits - 1; }
  int sum_bits() const { return product_bits() + ceil_log2(taps()); }

  /// Of the result, to the right.
  int shift() const;
  /// Of the bits of an exact sum that lie below the output's LSB: those that the combiner keeps
  /// for its additions, and those that it drops before.
  int kept_bits() const;
  int dropped_bits() const { return fraction_bits() + shift() - kept_bits(); }
  /// For `exact_scale`: the constant 2^shift / N, and its fraction bits. With so many, its own
  /// rounding moves no bin by more than 1/16 LSB.
  std::int64_t scale_word() const;
  int scale_fraction_bits() const { return fixed.data_bits + 2; }
  /// Of the terms that the combiner adds.
  int term_bits() const;

  int output_bits() const;
  /// Output times this approximates the exact transform.
  double output_scale() const;
};

/// With the least primitive root. Throws ConfigError.
Config default_config(int size);

}  // namespace fftsim::prime
