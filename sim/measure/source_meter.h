#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <vector>

#include "sim/measure/accuracy.h"
#include "sim/support/exact_fft.h"

namespace fftsim {

/// Measures the output against the transform of the input as it was before it was rounded.
class SourceMeter {
 public:
  /// Where a QAM signal's points are: in the output, or in its DFT.
  enum class Points { kNone, kInBins, kInWaveform };

  static Points points_of(bool is_qam, bool inverse) {
    return !is_qam ? Points::kNone : inverse ? Points::kInWaveform : Points::kInBins;
  }

  SourceMeter(const std::vector<std::size_t>& output_shape, Points points);

  /// `exact` is in output LSBs. A waveform must be a whole frame.
  void add(const Bin* output, const std::vector<std::complex<double>>& exact);

  /// Sets its source SQNR and its EVM.
  void complete(Accuracy& accuracy) const;

 private:
  struct Powers {
    double signal = 0;
    double error = 0;
  };

  void add_points(const std::complex<double>* exact, const std::complex<double>* errors,
                  std::size_t count, double mean_power);

  Points points_;
  std::optional<ExactFft> exact_fft_;
  std::optional<ExactFft> error_fft_;
  std::vector<std::complex<double>> errors_;
  Powers all_;
  Powers of_points_;
};

}  // namespace fftsim
