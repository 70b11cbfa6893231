// Measuring someone's output under an explanation.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/measure/accuracy.h"
#include "sim/measure/diagnosis/error_shape.h"
#include "sim/measure/diagnosis/explanation.h"
#include "sim/measure/diagnosis/tolerance.h"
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

  static constexpr std::size_t kMostListed = 100;
  static constexpr std::size_t kMostExponents = 4096;

  std::uint64_t frames = 0;
  int output_bits = 0;  ///< 0 if the values are not whole
  Accuracy accuracy;
  Spectra spectra;
  std::uint64_t wraps = 0;  ///< components
  std::vector<WrappedValue> first_wraps;
  std::uint64_t saturations = 0;
  bool has_exponents = false;
  std::vector<int> exponents;         ///< of the first frames
  std::uint64_t rescaled_frames = 0;  ///< whose exponent is not the one that was stated

  // These leave out what the output word's overflows explain.
  std::vector<double> bin_errors;  ///< mean powers
  double signal_power = 0;         ///< of a bin
  Complex<double> mean_error;
  ErrorShape shape;
  Tolerance tolerance;
  std::vector<std::size_t> lost_bins;   ///< whose error is like their own signal; rising
  std::vector<std::size_t> stuck_bins;  ///< those of them that never change
  std::uint64_t sound_frames = 0;
  std::uint64_t spoilt_frames = 0;   ///< which are far beyond rounding, as a whole or in one value
  double worst_share = 0;            ///< of those errors, over the signal that they are held to
  std::size_t first_spoilt_bin = 0;  ///< the worst of the first
  std::uint64_t first_spoilt_frame = 0;
  std::uint64_t last_spoilt_frame = 0;
  Signal first_spoilt_input;
  bool spoilt_when_loud = false;  ///< the first is louder than any sound one before it

  double error_power() const;
  /// Whether the error is a tenth of the signal or more, and far beyond rounding.
  bool is_mostly_wrong() const;
  /// So many, by their largest errors.
  std::vector<std::size_t> worst_bins(std::size_t count) const;
  /// The highest `--min-sqnr` that accepts what is beyond rounding; nothing if any of it is gross.
  std::optional<double> excusing_sqnr_db() const;
};

class Assessor {
 public:
  Assessor(const Explanation& explanation, const OutputWord& word, const Resolution& steps = {});

  /// `exponent` is the one that the core states. The data may show another.
  AccuracyMeter::FrameError add(const std::complex<double>* input,
                                const std::complex<double>* output, int exponent = 0);
  /// Of the last frame: the exponent that it shows, whether it is far off, and the mean power of
  /// the errors that the output word's overflows do not explain.
  int exponent() const { return exponent_; }
  bool is_spoilt() const {
    return sums_.spoilt_frames > 0 && sums_.last_spoilt_frame + 1 == sums_.frames;
  }
  double error_power() const { return error_power_; }
  /// The last frame's output in natural order. Precondition: the values are whole.
  const std::vector<Bin>& bins() const { return bins_; }

  /// The values so far that wrapped or saturated.
  std::uint64_t overflows() const { return sums_.wraps + sums_.saturations; }
  /// What the output would be without any error, in natural order and at that exponent.
  Signal exact_of(const Signal& input);

  /// Ends the measurement.
  Assessment result();

 private:
  /// Powers. The means are over the bins.
  struct FrameError {
    double signal = 0;
    double error = 0;
    double peak = 0;
    double worst = 0;
    std::size_t worst_bin = 0;
  };

  const std::complex<double>* transform_of(const std::complex<double>* input);
  int exponent_of(const std::complex<double>* transform, int stated) const;
  double restore(std::size_t bin, bool is_im, double output, double exact);
  void learn_word(double output, double exact);
  void judge(const FrameError& frame);
  void find_lost_bins(Assessment& found) const;

  Explanation explanation_;
  OutputWord word_;
  std::size_t size_;
  double gain_;
  double peak_;   // of the outputs so far
  double steps_;  // in one unit of the output: the meters take integers
  ExactFft fft_;
  AccuracyMeter accuracy_;
  AccuracyMeter levelled_;  // with each frame at the exponent 0
  SpectrumMeter spectrum_;
  Signal values_;  // of the last frame, in natural order
  int exponent_ = 0;
  double error_power_ = 0;
  std::vector<Bin> bins_;
  Signal first_values_;  // of each bin
  std::vector<bool> has_changed_;
  double loudest_sound_ = 0;
  double usual_error_ = 0;  // the largest of a frame that was not spoilt
  Assessment sums_;
};

}  // namespace fftsim
