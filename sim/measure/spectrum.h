#pragma once

#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "models/fixed/word.h"
#include "sim/base/exact_fft.h"

namespace fftsim {

/// The power in each bin as a mean over the frames, in squared output LSBs.
struct Spectra {
  std::vector<double> exact;
  std::vector<double> output;
  std::vector<double> error;
  std::vector<double> worst_error;  ///< in any one frame
  bool is_padded = false;           ///< a signal was shorter than one block

  /// The power of the largest exact bin over that of the largest error in any other bin.
  double sfdr_db() const;
};

/// Of a transform's bins; or of a signal, by the spectra of consecutive blocks of it.
class SpectrumMeter {
 public:
  SpectrumMeter(std::size_t points, bool of_signal);

  /// `exact` times `to_lsb` is in output LSBs.
  void add(const Bin* output, const std::complex<double>* exact, double to_lsb, std::size_t count);

  /// Ends the measurement.
  Spectra result();

 private:
  void add_bin(std::size_t bin, std::complex<double> exact, std::complex<double> error);
  void transform_block();

  Spectra sums_;
  std::uint64_t frames_ = 0;
  std::optional<ExactFft> exact_block_;
  std::optional<ExactFft> error_block_;
  std::size_t filled_ = 0;
};

}  // namespace fftsim
