#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/register_list.h"

namespace fftsim::filter {

/// The output register of a stream, with a skid buffer. Latency: 1 clock.
///
/// Outputs: the beat, its label, its lanes, and the enable of the whole pipeline.
template <class Lanes>
class StreamOutput {
 public:
  StreamOutput(int width, int index_bits) : width_(width), index_bits_(index_bits) {}

  /// `index` counts beats.
  void tick(const Beat<Lanes>& beat, std::uint32_t index, std::uint32_t keep, bool last,
            bool ready) {
    const std::uint32_t tag =
        (index << kLanes | keep) << 2 | (last ? kLast : 0) | (beat.overflow ? kOverflow : 0);
    const bool offered = beat.valid || skid_valid_;
    const bool blocked = valid_ && !ready;
    if (skid_valid_) {
      if (!blocked) std::tie(data_, tag_) = std::tie(skid_data_, skid_tag_);
    } else if (beat.valid) {
      (blocked ? skid_data_ : data_) = beat.data;
      (blocked ? skid_tag_ : tag_) = tag;
    }
    valid_ = offered || blocked;
    skid_valid_ = offered && blocked;
  }

  void reset() { valid_ = skid_valid_ = false; }

  std::tuple<Beat<Lanes>, BeatLabel, std::uint32_t, bool> outputs() const {
    return {Beat<Lanes>{data_, valid_, (tag_ & kOverflow) != 0},
            BeatLabel{(tag_ >> (kLanes + 2)) * kLanes, (tag_ & kLast) != 0},
            tag_ >> 2 & low_mask(kLanes), !skid_valid_};
  }

  PortList ports() const {
    return {{"beat_i"},
            {"index_i"},
            {"keep_i"},
            {"last_i"},
            {"ready_i"},
            {"beat_o", width_},
            {"label_o", index_bits_ + ceil_log2(kLanes)},
            {"keep_o", kLanes},
            {"enable_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_);
    list.add("tag_q", tag_, index_bits_ + kLanes + 2);
    list.add_lanes("", data_, width_);
    list.add("skid_valid_q", skid_valid_);
    list.add("skid_tag_q", skid_tag_, index_bits_ + kLanes + 2);
    list.add_lanes("skid_", skid_data_, width_);
    list.stall = {"skid_valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr int kLanes = Lanes::kLanes;
  // A tag is {index, keep, last, overflow}.
  static constexpr std::uint32_t kOverflow = 1;
  static constexpr std::uint32_t kLast = 2;

  ComplexLanes<Lanes> data_;
  ComplexLanes<Lanes> skid_data_;
  std::uint32_t tag_ = 0;
  std::uint32_t skid_tag_ = 0;
  bool valid_ = false;
  bool skid_valid_ = false;
  int width_;
  int index_bits_;
};

}  // namespace fftsim::filter
