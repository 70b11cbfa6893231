#pragma once

#include <complex>
#include <memory>
#include <optional>
#include <vector>

#include "sim/harness/frames.h"
#include "sim/measure/findings.h"
#include "sim/measure/frame_recorder.h"
#include "sim/measure/reference.h"
#include "sim/measure/source_meter.h"

namespace fftsim {

/// What was found of a batch. The frames' inputs and results follow each other, if they are kept.
struct Examined {
  struct Frame {
    FrameRecord record;
    std::size_t samples;
    SourcePowers source;
  };

  std::vector<Frame> frames;
  Findings findings;  ///< what does not follow from the frames
  std::vector<Sample> inputs;
  std::vector<Bin> outputs;
  std::vector<std::complex<double>> exact;  ///< in output LSBs
};

/// Compares what left one of our cores with the golden model and with the exact result. Of frames
/// that no core has had, it takes the golden model's output.
class Examination {
 public:
  struct Task {
    StreamFormat format;
    ReferenceMaker make_reference;
    bool keeps_inputs = false;
    bool keeps_outputs = false;
    bool keeps_exact = false;
    bool measures_source = false;
    bool is_qam = false;
  };

  /// `task` must outlive it.
  explicit Examination(const Task& task);

  Examined examine(const Batch& batch);

 private:
  void examine(const FrameResult& frame, const Bin* golden, Reference::Outcome outcome,
               Examined& found);
  bool agrees(const FrameResult& frame, const Bin* golden, Reference::Outcome outcome,
              MismatchLog& log);
  std::uint64_t count_overflows(const FrameResult& frame, Findings& findings);
  SourcePowers measure_source(const FrameResult& frame, const Bin* output,
                              const std::complex<double>* exact, double to_lsb);

  const Task& task_;
  std::unique_ptr<Reference> reference_;
  AccuracyMeter accuracy_;
  double coefficient_noise_;
  std::unique_ptr<Reference> of_residues_;
  std::optional<SourceMeter> source_;

  Tally before_frame_;  // up to date only in its overflows
  std::vector<Bin> golden_;
  std::vector<Bin> output_;
  std::vector<std::complex<double>> source_exact_;
};

}  // namespace fftsim
