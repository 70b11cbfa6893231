#pragma once

#include <cstdint>

#include "sim/engines/model.h"
#include "sim/engines/stream_format.h"
#include "sim/engines/testbench.h"
#include "sim/flows/frame_flow.h"
#include "sim/support/progress.h"

namespace fftsim {

/// Shows how far a run is, by the beats that have gone in and come out.
class RunProgress : public Observer {
 public:
  RunProgress(const Probe& probe, const InputPins& inputs, const StreamFormat& format,
              const FrameFlow& flow)
      : outputs_(probe.pins),
        inputs_(inputs),
        frame_beats_(static_cast<double>(format.input_beats() + format.output_beats())),
        flow_(flow) {}

  void after_edge(std::uint64_t clock) override {
    if (inputs_.reset) beats_ = 0;
    beats_ += (inputs_.valid && outputs_.ready ? 1 : 0) + (outputs_.valid && inputs_.ready ? 1 : 0);
    if (clock % 256 != 0 || !progress_.is_due()) return;
    const std::optional<double> frames = flow_.expected_frames();
    progress_.show(clock, frames
                              ? std::optional(static_cast<double>(beats_) / frame_beats_ / *frames)
                              : std::nullopt);
  }

 private:
  const OutputPins& outputs_;
  const InputPins& inputs_;
  double frame_beats_;
  const FrameFlow& flow_;
  Progress progress_{"clock"};
  std::uint64_t beats_ = 0;
};

}  // namespace fftsim
