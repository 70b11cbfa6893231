#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/common/skid_buffer.h"

namespace fftsim::filter {

/// The output register of a stream, with a skid buffer. Latency: 1 clock.
///
/// Outputs: the beat, its label, its lanes, and the enable of the whole pipeline.
template <class Lanes>
class StreamOutput {
 public:
  StreamOutput(int width, int index_bits) : buffer_(width, index_bits + kLanes + 1) {}

  /// `index` counts beats.
  void tick(const Beat<Lanes>& beat, std::uint32_t index, std::uint32_t keep, bool last,
            bool ready) {
    buffer_.tick({beat, (index << kLanes | keep) << 1 | (last ? 1 : 0)}, ready);
  }

  void reset() { buffer_.reset(); }

  std::tuple<Beat<Lanes>, BeatLabel, std::uint32_t, bool> outputs() const {
    const TaggedBeat<Lanes> beat = buffer_.beat();
    const auto tag = static_cast<std::uint32_t>(beat.tag);
    return {beat, BeatLabel{(tag >> (kLanes + 1)) * kLanes, (tag & 1) != 0},
            tag >> 1 & low_mask(kLanes), buffer_.is_ready()};
  }

  PortList ports() const {
    return {{"beat_i"},
            {"index_i"},
            {"keep_i"},
            {"last_i"},
            {"ready_i"},
            {"beat_o", buffer_.width()},
            {"label_o", buffer_.tag_bits() - kLanes - 1 + ceil_log2(kLanes)},
            {"keep_o", kLanes},
            {"enable_o"}};
  }

  void list_registers(RegisterList& list) const { buffer_.list_registers(list); }

 private:
  static constexpr int kLanes = Lanes::kLanes;

  SkidBuffer<Lanes> buffer_;  // its tag is {index, keep, last}
};

}  // namespace fftsim::filter
