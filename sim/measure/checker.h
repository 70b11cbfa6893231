#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "sim/harness/judging.h"
#include "sim/measure/examination.h"

namespace fftsim {

/// Has the frames of one of our cores examined, on any thread, and sums up in their order.
class Checker {
 public:
  Checker(StreamFormat format, ReferenceMaker make_reference, FrameRecorder& recorder);

  /// Of the frames that are as long as the first.
  void measure_spectra();
  /// For frames with residues.
  void measure_source(bool is_qam);

  Judge judge();
  /// Ends the checking.
  Findings findings();

 private:
  void enter(const Examined& batch, std::uint64_t clock_offset);

  Examination::Task task_;
  FrameRecorder& recorder_;
  AccuracyMeter accuracy_;
  std::optional<SpectrumMeter> spectrum_;
  SourcePowers source_;
  Findings findings_;
};

}  // namespace fftsim
