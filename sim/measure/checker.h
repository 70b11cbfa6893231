#pragma once

#include <cmath>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include <string>
#include "sim/engines/batch.h"
#include "sim/engines/stream_format.h"
#include "sim/io/frame_writer.h"
#include "sim/measure/accuracy.h"
#include "sim/measure/frame_log.h"
#include "sim/measure/frame_times.h"
#include "sim/measure/mismatch.h"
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

struct Findings : FrameTimes {
  std::uint64_t frames = 0;
  std::uint64_t outputs = 0;  ///< bins, or the samples of a stream
  std::uint64_t overflowed_frames = 0;
  std::optional<FirstOverflow> first_overflow;
  MismatchLog mismatches;
  std::optional<BoundExcess> excess;
  Accuracy accuracy;
  std::optional<Spectra> spectra;
  double error_bound_lsb = 0;  ///< the largest that applied to a frame
  double coefficient_noise = 0;
  Tally tally;

  /// Whether rounded coefficients account for most of the error.
  bool coefficients_limit() const {
    const double error = std::pow(10, -accuracy.sqnr_db / 10);
    return accuracy.sqnr_db < accuracy.ideal_sqnr_db - 3 && 2 * coefficient_noise > error;
  }
};

/// Compares what left a core with the golden model and with the exact result, and times it.
class Checker {
 public:
  /// Either writer may be null.
  Checker(StreamFormat format, std::unique_ptr<Reference> reference, bool measure_spectra,
          FrameWriter* input_writer, FrameWriter* output_writer);

  /// For batches with residues. `of_residues` is a second reference for the same core.
  void measure_source(std::unique_ptr<Reference> of_residues, SourceMeter::Points points);
  void log_frames(FrameLog& log) { log_ = &log; }

  /// Precondition: batches come in order.
  void check(const Batch& batch);

  /// Ends the checking.
  Findings findings();

 private:
  void end_stream(std::size_t samples);
  void write(const Sample* samples);
  void compare(std::uint64_t frame, bool overflowed, const Bin* bins, const BeatRecord* beats);
  AccuracyMeter::FrameError measure(std::uint64_t frame, bool overflowed, const Sample* samples,
                                    const Sample* residues);
  std::uint64_t count_overflows(std::uint64_t frame, std::uint64_t clock);

  StreamFormat format_;
  std::size_t outputs_;  // of this frame: the last of a stream may be short
  std::size_t beats_;    // likewise
  bool ends_stream_ = false;
  std::unique_ptr<Reference> reference_;
  ErrorBound bound_;
  AccuracyMeter accuracy_;
  std::optional<SpectrumMeter> spectrum_;
  std::unique_ptr<Reference> of_residues_;
  std::optional<SourceMeter> source_;
  std::vector<std::complex<double>> source_exact_;
  std::uint64_t overflows_ = 0;
  FrameLog* log_ = nullptr;
  FrameWriter* input_writer_;
  FrameWriter* output_writer_;
  std::vector<Bin> golden_;
  std::vector<Bin> output_;
  Findings findings_;
};

}  // namespace fftsim
