#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <vector>

#include "models/fixed/word.h"
#include "sim/support/exact_fft.h"

namespace fftsim {

/// The SFDR of an output in the time domain, from the spectra of consecutive blocks of it.
class StreamSfdrMeter {
 public:
  explicit StreamSfdrMeter(std::size_t points);

  /// `exact` times `to_lsb` is in output LSBs.
  void add(const Bin* output, const std::complex<double>* exact, double to_lsb, std::size_t count);

  /// As `Accuracy::sfdr_db`. Nothing until a block is complete.
  std::optional<double> result() const;

 private:
  ExactFft signal_;
  ExactFft error_;
  std::vector<double> signal_power_;
  std::vector<double> error_power_;
  std::size_t filled_ = 0;
  bool has_block_ = false;
};

}  // namespace fftsim
