#pragma once

#include <complex>
#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "sim/base/exact_fft.h"
#include "sim/harness/pins.h"
#include "sim/measure/accuracy.h"

namespace fftsim {

/// The sums that a source SQNR and an EVM come from.
struct SourcePowers {
  struct Pair {
    double signal = 0;
    double error = 0;
  };

  static constexpr std::size_t kMostPoints = 4096;

  Pair all;
  std::optional<Pair> of_points;  ///< for QAM
  /// Some of those as they came out, in units in which the exact ones have odd whole parts.
  std::vector<std::complex<double>> constellation = {};

  void add(const SourcePowers& more);
  void complete(Accuracy& accuracy) const;
};

/// Measures the output against the transform of the input as it was before it was rounded.
class SourceMeter {
 public:
  /// `shape` has the axes of a frame, if it has several.
  SourceMeter(const std::vector<std::size_t>& shape, bool is_qam)
      : shape_(shape.begin(), shape.end()), is_qam_(is_qam) {}

  void keep_constellation() { keeps_constellation_ = true; }

  /// `exact` is in output LSBs. QAM's points are in the output, or for an inverse in its DFT.
  SourcePowers measure(const FrameSettings& frame, const Bin* output,
                       const std::vector<std::complex<double>>& exact);

 private:
  SourcePowers measure_points(SourcePowers::Pair all, const std::complex<double>* exact,
                              const std::complex<double>* errors, std::size_t count,
                              double mean_power) const;

  std::vector<int> shape_;
  bool is_qam_;
  bool keeps_constellation_ = false;
  std::map<std::size_t, ExactFft> ffts_;  // by size
  std::vector<std::complex<double>> points_;
  std::vector<std::complex<double>> errors_;
};

}  // namespace fftsim
