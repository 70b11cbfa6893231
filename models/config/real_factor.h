// The parameters of the real-factor FFT, and the word formats that follow from them.
#pragma once

#include "models/config/fixed_point.h"
#include "models/fixed/coefficient.h"
#include "models/fixed/word.h"

namespace fftsim::real_factor {

enum class Variant {
  kFirst,   ///< multiplies as it splits, and undoes that by recurrences at the end
  kSecond,  ///< folds each block as it splits
};

struct Config {
  static constexpr int kMinSize = 4;
  static constexpr int kMaxSize = 4096;

  Config() { fixed.guard_bits = default_guard_bits(); }

  int size = 64;
  Variant variant = Variant::kSecond;
  FixedPoint fixed;
  bool inverse = false;
  bool shifted = false;  ///< leave out the rotation
  bool unshift = false;  ///< the inverse of that: the second algorithm's passes, transposed

  /// Each throws ConfigError.
  void validate_size() const;
  void validate() const;
  const Config& validated() const {
    validate();
    return *this;
  }

  /// For this variant and size. With them, rounding inside costs 16-bit words little.
  int default_guard_bits() const;

  bool first() const { return variant == Variant::kFirst; }
  bool rotates() const { return !shifted && !unshift; }
  int half() const { return size / 2; }
  /// As many passes, the first ones or for `unshift` the last, add words in pairs and may scale
  /// them.
  int stages() const { return ceil_log2(size); }

  /// Of a stage, to the right.
  int shift(int stage) const;
  int largest_shift() const;

  int fraction_bits() const { return coefficient_fraction_bits(fixed.twiddle_bits); }
  /// cos(pi m / size) as a coefficient.
  std::int32_t cosine(int m) const { return twiddle(m, 2 * size, fixed.twiddle_bits).re; }

  /// Of a component in the RAM, with its guard bits. No input can overflow it, except that
  /// very coarse cosines may let `unshift` do so.
  int word_bits() const;
  int output_bits() const;
  /// Output times this approximates the exact transform.
  double output_scale() const;
};

/// With the guard bits that suit them. Throws ConfigError.
Config default_config(int size, Variant variant);
Config unshift_config(int size);

}  // namespace fftsim::real_factor
