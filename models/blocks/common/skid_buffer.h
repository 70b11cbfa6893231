#pragma once

#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim {

/// A pipeline register, and a second for the beat that is under way when the first is stalled. So
/// the enable of the blocks before it comes from a register. Latency: 1 clock.
///
/// Outputs: the beat, and that enable.
template <class Lanes>
class SkidBuffer {
 public:
  SkidBuffer(int width, int tag_bits) : width_(width), tag_bits_(tag_bits) {}

  void tick(const TaggedBeat<Lanes>& beat, bool ready) { step(beat, ready, /*hold=*/false); }

  /// One edge. With `hold`, no beat moves into the output register. Returns whether one does.
  bool step(const TaggedBeat<Lanes>& beat, bool ready, bool hold) {
    if (ready && !hold && !skid_valid_) {  // as on most edges
      if (beat.valid) output_ = slot_of(beat);
      return valid_ = beat.valid;
    }
    const bool offered = beat.valid || skid_valid_;
    const bool blocked = valid_ && !ready;
    const bool load = offered && !blocked && !hold;
    if (skid_valid_) {
      if (load) output_ = skid_;
    } else if (beat.valid) {
      (load ? output_ : skid_) = slot_of(beat);
    }
    valid_ = load || blocked;
    skid_valid_ = offered && !load;
    return load;
  }

  void reset() { valid_ = skid_valid_ = false; }

  TaggedBeat<Lanes> beat() const {
    return {{output_.data, valid_, (output_.tag & 1) != 0}, output_.tag >> 1};
  }
  bool is_ready() const { return !skid_valid_; }
  std::tuple<TaggedBeat<Lanes>, bool> outputs() const { return {beat(), is_ready()}; }

  int width() const { return width_; }
  int tag_bits() const { return tag_bits_; }

  PortList ports() const {
    return {{"beat_i"}, {"ready_i"}, {"beat_o", width_, tag_bits_}, {"enable_o"}};
  }

  /// As a part of a block, `scope` is its instance in the RTL, such as "skid.".
  void list_registers(RegisterList& list, const std::string& scope = "") const {
    list.add(scope + "valid_q", valid_);
    list.add(scope + "tag_q", output_.tag, tag_bits_ + 1);
    list.add_lanes(scope, output_.data, width_);
    list.add(scope + "skid_valid_q", skid_valid_);
    list.add(scope + "skid_tag_q", skid_.tag, tag_bits_ + 1);
    list.add_lanes(scope + "skid_", skid_.data, width_);
    list.valid = {scope + "valid_q", 0};
    list.stall = {scope + "skid_valid_q", 0};
    list.data_register = scope + "re_q[0]";
  }

 private:
  struct Slot {
    ComplexLanes<Lanes> data;
    std::uint64_t tag = 0;  // with the overflow flag below it
  };

  static Slot slot_of(const TaggedBeat<Lanes>& beat) {
    return {beat.data, beat.tag << 1 | (beat.overflow ? 1 : 0)};
  }

  Slot output_;
  Slot skid_;
  bool valid_ = false;
  bool skid_valid_ = false;
  int width_;
  int tag_bits_;
};

}  // namespace fftsim
