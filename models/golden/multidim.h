#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "models/config/multidim.h"
#include "models/fixed/word.h"
#include "models/golden/tally.h"

namespace fftsim::multidim {

/// The bit-exact result of the n-dimensional FFT, with no clocks or banks: loops over one array
/// that decimate in time, and round where the hardware does.
///
///     GoldenModel fft(config);
///     fft.transform(samples.data(), bins.data());
class GoldenModel {
 public:
  /// Throws ConfigError.
  explicit GoldenModel(const Config& config);

  /// Transforms one frame; both sides are in row-major order. Returns whether it overflowed.
  bool transform(const Sample* samples, Bin* bins);

  /// Covers every frame so far.
  const Tally& tally() const { return tally_; }

 private:
  /// Butterflies across `Axes` neighbouring axes, whose points lie `distance` apart on each.
  template <int Axes, class Product>
  void run_pass(int first_axis, int distance, int shift, Bin* y);
  template <int Axes>
  void run_passes(Bin* y);

  void load(const Sample* samples, Bin* y) const;
  void round_outputs(Bin* y);

  Config config_;
  std::vector<Complex<std::int32_t>> twiddles_;  // the powers of W_N
  std::vector<std::size_t> reversed_;            // each coordinate, with its bits reversed
  Tally tally_;
};

ErrorBound error_bound(const Config& config);

/// The error power that rounded twiddles alone are expected to cause, over the signal power.
double twiddle_noise(const Config& config);

}  // namespace fftsim::multidim
