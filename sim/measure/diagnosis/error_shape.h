// How the errors of an output are spread over its bins and frames, which tells their causes apart.
#pragma once

#include <cmath>
#include <complex>
#include <cstdint>
#include <vector>

#include "sim/measure/diagnosis/values.h"

namespace fftsim {

struct Spread {
  double count = 0;
  double sum = 0;
  double squares = 0;

  void add(double value) {
    ++count;
    sum += value;
    squares += value * value;
  }
  double mean() const { return sum / count; }
  double variance() const { return std::max(0.0, squares / count - mean() * mean()); }
};

/// Sums over the frames. Powers are those of a bin.
class ErrorShape {
 public:
  ErrorShape() = default;
  explicit ErrorShape(std::size_t size) : bins_(size) {}

  void add_value(std::size_t bin, std::complex<double> exact, std::complex<double> error) {
    Sums& sums = bins_[bin];
    sums.exact += exact;
    sums.error += error;
    sums.product += error * std::conj(exact);
    sums.exact_power += std::norm(exact);
    sums.error_power += std::norm(error);
    sums.latest_error = std::norm(error);
  }
  /// Each ends a frame: one that is right, one that is far off, and one too faint to tell.
  void add_sound_frame(double signal, double peak, double error);
  void add_spoilt_frame(double signal, double peak, double error, std::size_t worst_bin);
  void add_faint_frame() { ++frames_; }

  /// Whether the error is about the same share of every frame, as a wrong coefficient leaves it.
  bool is_steady() const;
  /// Whether the frames that are far off are louder than the others, beyond chance.
  bool spares_quiet_frames() const;
  /// Whether their largest errors are powers of two, each in more than one bin. That is what a
  /// wrap ahead of the last butterfly gives.
  bool looks_wrapped() const;
  /// Whether the error of a bin is its exact value times a constant.
  bool has_wrong_gain(std::size_t bin) const;

  /// Whether the input changes enough for a constant error to be no part of it.
  bool input_varies() const;
  std::complex<double> mean_error(std::size_t bin) const { return bins_[bin].error / frames_; }
  /// The error's power without that mean.
  double error_variance(std::size_t bin) const {
    return std::max(0.0, bins_[bin].error_power / frames_ - std::norm(mean_error(bin)));
  }

 private:
  struct Sums {
    std::complex<double> exact;
    std::complex<double> error;
    std::complex<double> product;
    double exact_power = 0;
    double error_power = 0;
    double latest_error = 0;
  };
  struct Loudness {
    Spread signal;
    Spread peak;
  };

  void add_frame(Loudness& kind, double signal, double peak, double error);

  std::vector<Sums> bins_;
  double frames_ = 0;
  double wrapped_frames_ = 0;
  Spread shares_;
  Loudness sound_;
  Loudness spoilt_;
};

}  // namespace fftsim
