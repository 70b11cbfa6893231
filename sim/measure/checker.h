#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <limits>
#include <string>
#include "sim/harness/frames.h"
#include "sim/harness/mismatch.h"
#include "sim/measure/accuracy.h"
#include "sim/measure/frame_recorder.h"
#include "sim/measure/reference.h"
#include "sim/measure/source_meter.h"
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
  std::uint64_t clock = 0;  ///< in which the frame's output begins
};

struct Findings {
  std::uint64_t frames = 0;
  std::uint64_t outputs = 0;  ///< bins, or the samples of a signal
  std::uint64_t overflowed_frames = 0;
  std::optional<FirstOverflow> first_overflow;
  MismatchLog mismatches;
  std::optional<BoundExcess> excess;
  Accuracy accuracy;
  std::optional<Spectra> spectra;
  double error_bound_lsb = 0;  ///< the largest that applied to a frame
  /// Of the frames, with their exponents.
  double least_scale = std::numeric_limits<double>::infinity();
  double most_scale = 0;
  double coefficient_noise = 0;
  Tally tally;

  /// Whether rounded coefficients account for most of the error.
  bool coefficients_limit() const {
    const double error = std::pow(10, -accuracy.sqnr_db / 10);
    return accuracy.sqnr_db < accuracy.ideal_sqnr_db - 3 && 2 * coefficient_noise > error;
  }
};

/// Compares what left one of our cores with the golden model and with the exact result.
class Checker {
 public:
  Checker(StreamFormat format, std::unique_ptr<Reference> reference, FrameRecorder& recorder);

  /// Of the frames that are as long as the first.
  void measure_spectra();
  /// For frames with residues. `of_residues` is a second reference for the same core.
  void measure_source(std::unique_ptr<Reference> of_residues, bool is_qam);

  /// Precondition: frames come in order.
  void check(const FrameResult& frame);

  /// Ends the checking.
  Findings findings();

 private:
  void compare(const FrameResult& frame, const Reference::Outcome& golden);
  AccuracyMeter::FrameError measure(const FrameResult& frame, bool overflowed, double scale);
  std::uint64_t count_overflows(const FrameResult& frame);

  StreamFormat format_;
  std::unique_ptr<Reference> reference_;
  FrameRecorder& recorder_;
  AccuracyMeter accuracy_;
  std::optional<SpectrumMeter> spectrum_;
  std::unique_ptr<Reference> of_residues_;
  std::optional<SourceMeter> source_;
  std::vector<std::complex<double>> source_exact_;
  std::uint64_t overflows_ = 0;
  std::vector<Bin> golden_;
  std::vector<Bin> output_;
  Findings findings_;
};

}  // namespace fftsim
