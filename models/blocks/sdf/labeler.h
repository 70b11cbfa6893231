#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/common/direction.h"
#include "models/config/sdf.h"

namespace fftsim::sdf {

/// Ends a frame that leaves in bit-reversed order: it gives each beat its label, puts re and im
/// back, and says on the last beat whether the frame overflowed. Latency: 1 clock.
///
/// Outputs: the beat, and a pulse for each that it has taken.
template <class Lanes>
class Labeler {
 public:
  explicit Labeler(const Config& config)
      : width_(config.output_bits),
        label_bits_(config.label_bits()),
        most_group_bits_(config.group_bits()),
        runtime_(config.runtime) {}

  void tick(bool enable, const TaggedBeat<Lanes>& beat, std::uint32_t group_bits) {
    left_ = enable && beat.valid;
    if (enable) valid_ = beat.valid;
    if (!left_) return;
    const int bits = static_cast<int>(group_bits);
    const bool last = count_ == low_mask(bits);
    const bool overflow = seen_ || beat.overflow;
    data_ = oriented(beat.data, beat.tag);
    label_ = reverse_bits(static_cast<int>(count_), bits) << 1 | (last ? 1 : 0);
    overflow_ = last && overflow;
    seen_ = !last && overflow;
    count_ = last ? 0 : count_ + 1;
  }

  void reset() {
    count_ = 0;
    valid_ = seen_ = left_ = false;
  }

  std::tuple<TaggedBeat<Lanes>, bool> outputs() const {
    return {TaggedBeat<Lanes>{{data_, valid_, overflow_}, label_}, left_};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i"},
            {"group_bits_i", SettingsWord::kSizeBits},
            {"beat_o", width_, label_bits_},
            {"left_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("bin_count_q", count_, most_group_bits_);
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.add("seen_q", seen_);
    if (runtime_) list.add("left_q", left_);
    list.add("label_q", label_, most_group_bits_ + 1);
    list.add_lanes("", data_, width_);
    list.valid = {"valid_q", 0};
    list.data_register = "re_q[0]";
  }

 private:
  ComplexLanes<Lanes> data_;
  std::uint32_t label_ = 0;
  std::uint32_t count_ = 0;
  bool valid_ = false;
  bool overflow_ = false;
  bool seen_ = false;
  bool left_ = false;
  int width_;
  int label_bits_;
  int most_group_bits_;
  bool runtime_;
};

}  // namespace fftsim::sdf
