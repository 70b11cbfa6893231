#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <vector>

#include "models/config/mixed_radix.h"
#include "models/golden/common/arithmetic.h"
#include "models/golden/tally.h"

namespace fftsim::mixed_radix {

/// The prime-factor algorithm, with each dimension by decimation in frequency, bit for bit, as
/// loops over a frame.
///
///     GoldenModel model(config);
///     model.transform(samples, bins, {/*size=*/300, /*inverse=*/true});
class GoldenModel {
 public:
  struct Outcome {
    bool overflowed = false;
    int exponent = 0;  ///< of a frame in block floating point
  };

  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// Both in natural order. Precondition: the configuration validates `frame`.
  Outcome transform(const Sample* samples, Bin* bins, const Settings& frame);
  Outcome transform(const Sample* samples, Bin* bins) {
    return transform(samples, bins, config_.settings());
  }

  /// The same for frames that follow each other, which is faster than one by one. Returns whether
  /// any overflowed. Precondition: the scaling is not block floating point.
  bool transform(const Sample* samples, Bin* bins, const Settings& frame, std::size_t frames);

  /// Of a frame with that exponent.
  ErrorBound error_bound(const Settings& frame, int exponent = 0) const;

  const Tally& tally() const { return tally_; }

 private:
  template <class Product, class Word>
  class Transform;

  /// For each place of the three-dimensional array, its sample and at the end its bin.
  struct Maps {
    std::vector<std::uint16_t> samples;
    std::vector<std::uint16_t> bins;
  };

  const Maps& maps_of(int size);

  Config config_;
  std::vector<Stage> stages_;
  std::vector<std::vector<Twiddle>> twiddles_;  // a whole turn for each stage
  std::map<int, Maps> maps_;
  bool is_wide_;
  bool is_narrow_;
  std::vector<Bin> words_;
  Tally tally_;
};

/// The error power that the rounded coefficients are expected to cause at that size, over the
/// signal power.
double twiddle_noise(const Config& config, int size);

}  // namespace fftsim::mixed_radix
