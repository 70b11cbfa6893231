#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <tuple>

#include "models/blocks/common/delay_stage.h"
#include "models/blocks/common/skid_buffer.h"
#include "models/blocks/mixed_radix/size_table.h"

namespace fftsim::mixed_radix {

/// The butterfly of radix 4, as two delay stages; or of radix 2, as one. A block of 4 D beats
/// leaves as the results 0, 2, 1 and 3 of its D butterflies. Latency: 3 D + 3 clocks, or D + 2.
///
/// A size with one factor 2 left passes the second stage by, and one with none passes both.
///
/// Outputs: the beat, and the enable of the blocks before it.
template <class Lanes>
class EvenButterfly {
 public:
  explicit EvenButterfly(const Stage& stage)
      : skid_(stage.in_width, stage.scale.tag_bits),
        first_(stage, /*is_first=*/true),
        shifts_(stage),
        out_port_{"beat_o", stage.width(), stage.scale.shift_bits + stage.scale.tag_bits} {
    if (stage.radix == 4) second_.emplace(stage, /*is_first=*/false);
  }

  void tick(bool enable, const TaggedBeat<Lanes>& beat) {
    const bool first_moves = enable && (!second_ || second_->offer(first_.stage.outputs()));
    skid_.tick(beat, first_moves && first_.offer(skid_.beat()));
  }

  void reset() {
    skid_.reset();
    first_.stage.reset();
    if (second_) second_->stage.reset();
  }

  std::tuple<TaggedBeat<Lanes>, bool> outputs() const {
    TaggedBeat<Lanes> beat = (second_ ? *second_ : first_).stage.outputs();
    beat.tag |= shifts_[beat.tag];
    return {beat, skid_.is_ready()};
  }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", skid_.width(), skid_.tag_bits()}, out_port_, {"enable_o"}};
  }

  void list_registers(RegisterList& list) const {
    skid_.list_registers(list, "skid.");
    list_part(list, "first", first_.stage);
    if (second_) list_part(list, "second", second_->stage);
  }

 private:
  /// A delay stage, and what each size asks of it.
  struct Half {
    [[gnu::cold]] Half(const Stage& whole, bool is_first)
        : delays(whole.duties, [&](const Duty& duty) { return delay_of(duty, is_first); }),
          stage(stage_for(whole, is_first)) {}

    static Delay delay_of(const Duty& duty, bool is_first) {
      if (duty.radix < (is_first ? 2 : 4)) return {0, true};
      const bool turns = is_first && duty.radix == 4;
      return {static_cast<std::uint32_t>(duty.delay() * (turns ? 2 : 1) - 1), false, turns};
    }

    static DelayStage<Lanes> stage_for(const Stage& whole, bool is_first) {
      std::uint32_t least = Config::kMaxSize;
      std::uint32_t most = 0;
      for (const Duty& duty : whole.duties) {
        const Delay delay = delay_of(duty, is_first);
        if (!delay.passes) least = std::min(least, delay.last_place);
        most = std::max(most, delay.last_place);
      }
      return {least + 1, most + 1, whole.in_width + (is_first ? 1 : 2), whole.scale.tag_bits};
    }

    /// An enabled edge. Returns false if the beat has to wait.
    bool offer(const TaggedBeat<Lanes>& beat) {
      const Delay& delay = delays[beat.tag];
      const Delay& held = delays[stage.tag()];
      const bool takes = beat.valid && stage.is_ready(delay);
      takes ? stage.take(beat, delay, held) : stage.drain(held);
      return takes || !beat.valid;
    }

    SizeTable<Delay> delays;
    DelayStage<Lanes> stage;
  };

  SkidBuffer<Lanes> skid_;
  Half first_;
  std::optional<Half> second_;
  ShiftTable shifts_;
  PortName out_port_;
};

}  // namespace fftsim::mixed_radix
