#pragma once

#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "models/fixed/word.h"

namespace fftsim {

/// Errors are output minus exact, per component, in output LSBs. An unbounded ratio is infinite.
struct Accuracy {
  double sqnr_db = 0;
  double ideal_sqnr_db = 0;  ///< of the exact result, rounded and saturated to the output word
  double max_error_lsb = 0;
  double rms_error_lsb = 0;
  Complex<double> mean_error_lsb;
  std::optional<double> sfdr_db;  ///< for a tone
  double rms_exact_lsb = 0;       ///< without a signal, the ratios say nothing
  /// Against the input before it was rounded; nothing if it was not.
  std::optional<double> source_sqnr_db = {};
  std::optional<double> evm_percent = {};  ///< for QAM

  double sqnr_of_source() const { return source_sqnr_db.value_or(sqnr_db); }
};

/// Of two powers. Beyond 250 dB it is infinite: what is left is the exact transform's own rounding.
double ratio_db(double signal, double noise);

class AccuracyMeter {
 public:
  struct FrameError {
    double largest = 0;  ///< of a component
    double signal_power = 0;
    double error_power = 0;
    double ideal_error_power = 0;
    Complex<double> error_sum;
    std::size_t bins = 0;

    double exact_norm() const { return std::sqrt(signal_power); }
    double sqnr_db() const { return ratio_db(signal_power, error_power); }
  };

  explicit AccuracyMeter(int output_bits);

  /// `exact` times `to_lsb` is in output LSBs.
  FrameError measure(const Bin* output, const std::complex<double>* exact, double to_lsb,
                     std::size_t count) const;
  void add(const FrameError& frame);

  Accuracy result() const;

 private:
  double full_scale_;
  FrameError all_;
};

}  // namespace fftsim
