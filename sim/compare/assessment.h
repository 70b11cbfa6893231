// Measuring someone's output under an explanation, and naming what is wrong with it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/compare/explanation.h"
#include "sim/measure/accuracy.h"
#include "sim/measure/spectrum.h"

namespace fftsim {

/// Errors are in output LSBs, or in the file's own units if its values are not whole.
struct Assessment {
  struct WrappedValue {
    std::uint64_t frame = 0;
    std::size_t bin = 0;
    bool is_im = false;
    double exact = 0;
    double output = 0;
  };

  /// `kind` is "wrap-around", "saturation", "overflow", "slip", "twiddle", "bias" or "noise".
  struct Fault {
    std::string kind;
    std::string text;
  };

  static constexpr std::size_t kMostListed = 100;

  std::uint64_t frames = 0;
  int output_bits = 0;  ///< 0 if the values are not whole
  Accuracy accuracy;
  Spectra spectra;
  std::uint64_t wraps = 0;  ///< components
  std::vector<WrappedValue> first_wraps;
  std::uint64_t saturations = 0;

  // These leave out what the output word's overflows explain.
  std::vector<double> bin_errors;  ///< mean powers
  double signal_power = 0;         ///< of a bin
  Complex<double> mean_error;
  std::uint64_t sound_frames = 0;
  std::uint64_t spoilt_frames = 0;  ///< whose error is far beyond rounding
  std::uint64_t first_spoilt_frame = 0;
  std::uint64_t last_spoilt_frame = 0;
  bool spoilt_when_loud = false;  ///< the first is louder than any sound one before it

  double error_power() const;
  /// Whether the error is a tenth of the signal or more, and far beyond rounding.
  bool is_mostly_wrong() const;
  /// So many, by their largest errors.
  std::vector<std::size_t> worst_bins(std::size_t count) const;
  /// `sound_when_quiet`: the same core is known to be right for a smaller input.
  std::vector<Fault> faults(bool sound_when_quiet = false) const;
};

class Assessor {
 public:
  /// `peak` is about the largest output, and matters only if `word` has no bits.
  Assessor(const Explanation& explanation, const OutputWord& word, double peak = 1);

  void add(const std::complex<double>* input, const std::complex<double>* output);
  /// The last frame's output in natural order. Precondition: the values are whole.
  const std::vector<Bin>& bins() const { return bins_; }

  /// Ends the measurement.
  Assessment result();

 private:
  double restore(std::size_t bin, bool is_im, double output, double exact);

  Explanation explanation_;
  OutputWord word_;
  std::size_t size_;
  double steps_;  // in one unit of the output: the meters take integers
  ExactFft fft_;
  AccuracyMeter accuracy_;
  SpectrumMeter spectrum_;
  std::vector<Bin> bins_;
  double loudest_sound_ = 0;
  Assessment sums_;
};

}  // namespace fftsim
