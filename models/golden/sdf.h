#pragma once

#include <cstddef>
#include <vector>

#include "models/config/sdf.h"
#include "models/golden/common/arithmetic.h"
#include "models/golden/tally.h"

namespace fftsim::sdf {

/// The radix-2^2 FFT by decimation in frequency, bit for bit, as loops over a frame.
///
///     GoldenModel model(config);
///     model.transform(samples, bins);
class GoldenModel {
 public:
  struct Outcome {
    bool overflowed = false;
    int exponent = 0;  ///< of a frame in block floating point
  };

  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// Takes `strip + size` samples, and gives `prefix + size` results in natural order.
  /// Precondition: the configuration validates `frame`.
  Outcome transform(const Sample* samples, Bin* bins, const Settings& frame);
  Outcome transform(const Sample* samples, Bin* bins) {
    return transform(samples, bins, config_.settings());
  }

  /// The same for frames that follow each other, which is faster than one by one. Returns whether
  /// any overflowed. Precondition: the scaling is not block floating point.
  bool transform(const Sample* samples, Bin* bins, const Settings& frame, std::size_t frames);

  const Tally& tally() const { return tally_; }

 private:
  template <class Product, class Word>
  class Transform;

  Config config_;
  int output_shift_;
  bool is_wide_;
  bool is_narrow_;
  std::vector<Twiddle> twiddles_;   // a whole turn at the largest size
  std::vector<Twiddle> rotations_;  // inside the DFT across the lanes
  std::vector<std::int32_t> window_;
  std::vector<Bin> words_;
  Tally tally_;
};

/// Of a frame with that exponent. The relative part goes with the norm that the exact frame would
/// have without a window.
ErrorBound error_bound(const Config& config, const Settings& frame, int exponent = 0);

/// The error power that the rounded twiddles are expected to cause, over the signal power.
double twiddle_noise(const Config& config);

}  // namespace fftsim::sdf
