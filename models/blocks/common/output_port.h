#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim {

/// The output register of a core, with a skid buffer. It marks the last beat of each frame, and
/// says there whether the frame overflowed. Latency: 1 clock.
///
/// Outputs: the beat, its label, and the enable of the whole pipeline. That comes from a register,
/// so no path leads from the sink's ready to the core's input.
template <class Lanes>
class OutputPort {
 public:
  /// With `count_index`, a beat is labelled with its place in the frame, not with `index`.
  /// An index is below `indices`, if that is more than `beats`.
  OutputPort(int width, int beats, bool count_index, int indices = 0)
      : width_(width),
        last_step_(beats - 1),
        count_index_(count_index),
        index_bits_(static_cast<std::uint8_t>(ceil_log2(std::max(beats, indices)))) {}

  void tick(const Beat<Lanes>& beat, std::uint32_t index, bool ready) {
    const bool accept = beat.valid && !skid_.valid;
    const bool output_free = !output_.valid || ready;
    if (output_free) {
      if (skid_.valid) output_ = skid_;
      output_.valid = skid_.valid;
      skid_.valid = false;
    }
    if (!accept) return;

    const bool last = step_ == last_step_;
    const bool overflow = overflow_seen_ || beat.overflow;
    Slot& slot = output_free ? output_ : skid_;
    slot.data = beat.data;
    slot.index = count_index_ ? step_ : index;
    slot.valid = true;
    slot.last = last;
    slot.overflow = last && overflow;
    step_ = last ? 0 : step_ + 1;
    overflow_seen_ = overflow && !last;
  }

  void reset() {
    step_ = 0;
    output_.valid = skid_.valid = overflow_seen_ = false;
  }

  std::tuple<Beat<Lanes>, BeatLabel, bool> outputs() const {
    const std::uint32_t bin = count_index_ ? output_.index * Lanes::kLanes : output_.index;
    return {Beat<Lanes>{output_.data, output_.valid, output_.overflow},
            BeatLabel{bin, output_.last}, !skid_.valid};
  }

  PortList ports() const {
    const int bin_bits = index_bits_ + (count_index_ ? ceil_log2(Lanes::kLanes) : 0);
    return {{"beat_i", width_}, {"index_i", index_bits_}, {"ready_i"},
            {"beat_o", width_}, {"label_o", bin_bits},    {"enable_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("step_q", step_, std::max(1, ceil_log2(last_step_ + 1)));
    list.add("overflow_seen_q", overflow_seen_);
    for (const Slot* slot : {&output_, &skid_}) {
      const std::string prefix = slot == &skid_ ? "skid_" : "";
      list.add(prefix + "valid_q", slot->valid);
      list.add(prefix + "last_q", slot->last);
      list.add(prefix + "overflow_q", slot->overflow);
      list.add(prefix + "index_q", slot->index, index_bits_);
      list.add_lanes(prefix, slot->data, width_);
    }
    list.stall = {"skid_valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  struct Slot {
    ComplexLanes<Lanes> data;
    std::uint32_t index = 0;
    bool valid = false;
    bool last = false;
    bool overflow = false;
  };

  Slot output_;
  Slot skid_;
  int width_;
  std::uint32_t last_step_;
  std::uint32_t step_ = 0;
  bool count_index_;
  bool overflow_seen_ = false;
  std::uint8_t index_bits_;
};

}  // namespace fftsim
