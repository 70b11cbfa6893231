#pragma once

#include <complex>
#include <cstddef>
#include <map>
#include <vector>

#include "sim/base/exact_fft.h"
#include "sim/harness/pins.h"
#include "sim/measure/accuracy.h"

namespace fftsim {

/// Measures the output against the transform of the input as it was before it was rounded.
class SourceMeter {
 public:
  /// `shape` has the axes of a frame, if it has several.
  SourceMeter(const std::vector<std::size_t>& shape, bool is_qam)
      : shape_(shape.begin(), shape.end()), is_qam_(is_qam) {}

  /// `exact` is in output LSBs. QAM's points are in the output, or for an inverse in its DFT.
  void add(const FrameSettings& frame, const Bin* output,
           const std::vector<std::complex<double>>& exact);

  /// Sets its source SQNR and its EVM.
  void complete(Accuracy& accuracy) const;

 private:
  struct Powers {
    double signal = 0;
    double error = 0;
  };

  void add_points(const std::complex<double>* exact, const std::complex<double>* errors,
                  std::size_t count, double mean_power);

  std::vector<int> shape_;
  bool is_qam_;
  std::map<std::size_t, ExactFft> ffts_;  // by size
  std::vector<std::complex<double>> points_;
  std::vector<std::complex<double>> errors_;
  Powers all_;
  Powers of_points_;
};

}  // namespace fftsim
