#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/harness/engines/model.h"

namespace fftsim {

/// The inputs of some edges, kept for another thread to give to a model. Edges are noted in their
/// order from 0, and so are they played. Every byte has to cross between two processors' caches, so
/// what seldom changes is kept only when it does.
class InputTape {
 public:
  InputTape(std::size_t edges, int lanes)
      : lanes_(lanes), flags_(edges), samples_(edges * lanes_) {}

  void note(std::size_t edge, const InputPins& in) {
    if (edge == 0) rare_.clear();
    const bool changes =
        edge == 0 || !(rare_.back().cfg == in.cfg) || rare_.back().settings != in.settings->word;
    if (changes) rare_.push_back({in.cfg, in.settings->word});
    flags_[edge] = {in.keep, in.reset, in.valid, in.last, in.ready, changes};
    Sample* const row = &samples_[edge * lanes_];
    for (std::size_t lane = 0; lane < lanes_; ++lane) row[lane] = in.samples[lane];
  }

  void play(std::size_t edge, SteppedModel& model) {
    if (edge == 0) rare_played_ = 0;
    const Flags& flags = flags_[edge];
    if (flags.changes) {
      const Rare& rare = rare_[rare_played_++];
      played_.cfg = rare.cfg;
      frame_.word = rare.settings;
    }
    played_.samples = &samples_[edge * lanes_];
    played_.settings = &frame_;
    played_.keep = flags.keep;
    played_.reset = flags.reset;
    played_.valid = flags.valid;
    played_.last = flags.last;
    played_.ready = flags.ready;
    model.edge(played_);
  }

 private:
  struct Flags {
    std::uint16_t keep;
    bool reset;
    bool valid;
    bool last;
    bool ready;
    bool changes;  // the next of `rare_` applies from here
  };

  struct Rare {
    TableWrite cfg;
    std::uint64_t settings;
  };

  std::size_t lanes_;
  std::vector<Flags> flags_;
  std::vector<Sample> samples_;
  std::vector<Rare> rare_;

  std::size_t rare_played_ = 0;
  InputPins played_;
  FrameSettings frame_;  // a core of ours sees only its word
};

}  // namespace fftsim
