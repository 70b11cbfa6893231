#pragma once

#include <cstdint>
#include <tuple>
#include <utility>

#include "models/blocks/buses.h"
#include "models/blocks/common/bit_wiring.h"
#include "models/blocks/parallel/geometry.h"
#include "models/blocks/parallel/reorder_control.h"
#include "models/blocks/parallel/transpose_ram.h"

namespace fftsim::parallel {

enum class PermutedSide { kReads, kWrites };

/// The transpose of `Reorder` over a whole frame, with the beats of one side in any order:
/// `position(group)` picks each beat that is read, or places each that is written. The other side
/// counts up. Latency: 2^span_bits + 1 clocks.
///
/// It stores two frames: with a free order, any word of a frame may be the last to leave.
///
/// Outputs: the beat, and whether the next enabled edge reads.
template <class Lanes>
class FrameReorder {
 public:
  FrameReorder(const Config& config, const Stage& stage, PermutedSide side = PermutedSide::kReads)
      : FrameReorder(transpose_of(config, stage), side, group_position(config)) {}

  FrameReorder(const Transpose& shape, PermutedSide side, BitWiring position)
      : ram_(shape, 2),
        control_(shape.span_bits, (1 << shape.span_bits) - 1, shape.span_bits + 1),
        position_(std::move(position)),
        side_(side) {}

  void tick(bool enable, const Beat<Lanes>& beat, std::uint32_t group) {
    if (!enable) return;
    const auto address = [&](PermutedSide side, std::uint32_t step) {
      return side == side_ ? (step & control_.span()) | position_(group) : step;
    };
    if (control_.reading()) ram_.read(address(PermutedSide::kReads, control_.read_step()), true);
    if (beat.valid) {
      ram_.write(address(PermutedSide::kWrites, control_.write_step()), false, beat.data);
    }
    control_.advance(beat.valid, beat.overflow);
  }

  void reset() { control_.reset(); }

  std::tuple<Beat<Lanes>, bool> outputs() const {
    return {Beat<Lanes>{ram_.data(), control_.valid(), control_.overflow()}, control_.reading()};
  }

  PortList ports() const {
    const Transpose& shape = ram_.shape();
    return {{"enable_i"},
            {"beat_i", shape.width},
            {"position_i", shape.span_bits},
            {"beat_o", shape.width},
            {"reading_o"}};
  }

  void list_registers(RegisterList& list) const {
    control_.list_registers(list);
    ram_.list_registers(list);
  }

 private:
  TransposeRam<Lanes> ram_;
  ReorderControl control_;
  BitWiring position_;
  PermutedSide side_;
};

}  // namespace fftsim::parallel
