#pragma once

#include <cstdint>
#include <vector>

namespace fftsim {

/// What the samples of a frame are multiplied by ahead of the transform. The named ones are
/// periodic.
struct Window {
  enum class Kind { kNone, kHann, kHamming, kBlackmanHarris, kTable };

  Kind kind = Kind::kNone;
  std::vector<double> table = {};  ///< for `kTable`

  bool exists() const { return kind != Kind::kNone; }
  /// Throws ConfigError unless a table has `size` weights from -1 to 1.
  void validate(int size) const;

  std::vector<double> weights(int size) const;
  /// The weights as coefficients of `bits` bits.
  std::vector<std::int32_t> words(int size, int bits) const;
};

}  // namespace fftsim
