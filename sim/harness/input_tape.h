#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/harness/engines/model.h"

namespace fftsim {

/// The inputs of some edges, kept for another thread to give to a model.
class InputTape {
 public:
  InputTape(std::size_t edges, int lanes) : lanes_(lanes), pins_(edges), samples_(edges * lanes_) {}

  void note(std::size_t edge, const InputPins& in) {
    pins_[edge] = {in.cfg, in.settings->word, in.keep, in.reset, in.valid, in.last, in.ready};
    Sample* const row = &samples_[edge * lanes_];
    for (std::size_t lane = 0; lane < lanes_; ++lane) row[lane] = in.samples[lane];
  }

  void play(std::size_t edge, SteppedModel& model) {
    const Pins& in = pins_[edge];
    frame_.word = in.settings;
    model.edge({&samples_[edge * lanes_], in.cfg, in.reset, in.valid, in.last, in.ready, in.keep,
                &frame_});
  }

 private:
  struct Pins {
    TableWrite cfg;
    std::uint64_t settings;
    std::uint16_t keep;
    bool reset;
    bool valid;
    bool last;
    bool ready;
  };

  std::size_t lanes_;
  std::vector<Pins> pins_;
  std::vector<Sample> samples_;
  FrameSettings frame_;  // a core of ours sees only its word
};

}  // namespace fftsim
