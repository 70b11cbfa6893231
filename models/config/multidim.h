// The parameters of the n-dimensional FFT, and the word formats that follow from them.
//
// A frame is in row-major order. Axis 0 is the one that varies fastest, so a sample's position in
// its frame is its coordinates side by side, that of axis 0 lowest.
#pragma once

#include "models/config/fixed_point.h"
#include "models/fixed/word.h"

namespace fftsim::multidim {

enum class Variant {
  kVector,     ///< each pass works along all axes
  kRowColumn,  ///< radix-2 passes along one axis after another
};

struct Config {
  static constexpr int kMaxDims = 4;
  static constexpr int kMaxFrameBits = 20;
  /// With these, the roundings inside cost 16-bit words about 0.1 dB.
  static constexpr int kDefaultGuardBits = 4;

  Config() { fixed.guard_bits = kDefaultGuardBits; }

  int size = 16;  ///< along each axis
  int dims = 2;
  Variant variant = Variant::kVector;
  FixedPoint fixed;
  bool inverse = false;

  /// Each throws ConfigError.
  void validate() const;
  const Config& validated() const {
    validate();
    return *this;
  }

  int size_bits() const { return ceil_log2(size); }
  int frame_bits() const { return dims * size_bits(); }
  int frame_samples() const { return 1 << frame_bits(); }
  /// The words that a clock of a pass works on, and the banks of the memory.
  int lanes() const { return 1 << dims; }

  /// The axes that one pass works along. Its butterflies have `radix()` points.
  int pass_axes() const { return variant == Variant::kVector ? dims : 1; }
  int radix() const { return 1 << pass_axes(); }
  int passes() const { return frame_bits() / pass_axes(); }
  /// Of the results of a pass, to the right.
  int shift(int pass) const;

  /// Integer bits that the memory's words need so that no input can overflow them.
  int headroom_bits() const;
  /// Of a component in the memory.
  int word_bits() const;
  int output_bits() const;
  /// Output times this approximates the exact transform.
  double output_scale() const;
};

}  // namespace fftsim::multidim
