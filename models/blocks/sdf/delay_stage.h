#pragma once

#include <cstdint>

#include "models/blocks/common/delay_stage.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// A stage of a pair, whose delay D is a power of two. The first of the two turns the later half of
/// its differences. A frame of at most D beats passes unchanged.
template <class Lanes>
class DelayStage : public fftsim::DelayStage<Lanes> {
 public:
  DelayStage(const Pair& pair, bool is_first)
      : DelayStage(pair.delay_bits + (is_first ? 1 : 0),
                   pair.in_width + (is_first ? 1 : pair.stages), pair.tag_bits, is_first) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits) {
    if (!enable) return;
    const WholeDelay delay = {{last_place_, group_bits <= delay_bits_, turns_}};
    beat.valid ? this->take(beat, delay, delay) : this->drain(delay);
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", this->width() - 1, this->tag_bits()},
            {"group_bits_i", SettingsWord::kSizeBits},
            {"beat_o", this->width(), this->tag_bits()}};
  }

 private:
  DelayStage(int delay_bits, int width, int tag_bits, bool turns)
      : fftsim::DelayStage<Lanes>(1U << delay_bits, 1U << delay_bits, width, tag_bits),
        delay_bits_(delay_bits),
        last_place_(low_mask(delay_bits)),
        turns_(turns) {}

  std::uint32_t delay_bits_;
  std::uint32_t last_place_;
  bool turns_;
};

}  // namespace fftsim::sdf
