// What the checks of a run come to.
#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>

#include "models/golden/tally.h"
#include "sim/harness/mismatch.h"
#include "sim/measure/accuracy.h"
#include "sim/measure/spectrum.h"

namespace fftsim {

/// A frame that did not overflow, yet is further from the exact result than its core allows.
struct BoundExcess {
  std::uint64_t frame = 0;
  double error_lsb = 0;
  double bound_lsb = 0;
};

struct FirstOverflow {
  std::uint64_t frame = 0;
  std::string block;
  std::optional<std::uint64_t> clock;  ///< in which the frame's output begins
};

struct Findings {
  /// A word that leaves so many of its top bits unused holds a quiet signal.
  static constexpr int kQuietBits = 3;

  std::uint64_t frames = 0;
  std::uint64_t outputs = 0;  ///< bins, or the samples of a signal
  std::uint64_t overflowed_frames = 0;
  std::optional<FirstOverflow> first_overflow;
  /// In squared LSBs, of the frames that an overflow has put beyond the bound of all rounding.
  double overflow_error = 0;
  MismatchLog mismatches;
  std::optional<BoundExcess> excess;
  Accuracy accuracy;
  std::optional<Spectra> spectra;
  std::vector<std::complex<double>> constellation;  ///< for QAM, with the spectra
  /// The top bits that no sample used. It is exact only from `kQuietBits` on.
  int spare_input_bits = std::numeric_limits<int>::max();
  double error_bound_lsb = 0;  ///< the largest that applied to a frame
  /// Of the frames, with their exponents.
  double least_scale = std::numeric_limits<double>::infinity();
  double most_scale = 0;
  double coefficient_noise = 0;
  Tally tally;

  bool is_far_below_ideal() const { return accuracy.sqnr_db < accuracy.ideal_sqnr_db - 3; }

  /// Whether overflows account for most of the error.
  bool overflows_limit() const {
    const double error = 2 * static_cast<double>(outputs) * std::pow(accuracy.rms_error_lsb, 2);
    return 2 * overflow_error > error;
  }

  /// Whether rounded coefficients account for most of the error.
  bool coefficients_limit() const {
    const double error = std::pow(10, -accuracy.sqnr_db / 10);
    return is_far_below_ideal() && 2 * coefficient_noise > error;
  }
};

}  // namespace fftsim
