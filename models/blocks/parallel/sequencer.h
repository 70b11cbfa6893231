#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <tuple>

#include "models/blocks/buses.h"
#include "models/blocks/common/bit_wiring.h"
#include "models/blocks/parallel/frame_reorder.h"

namespace fftsim::parallel {

/// Takes the groups X(t + G k) in any order, and gives X(L s + i) in lane i of step s.
/// Latency: G + 1 clocks, for G = 2^group_bits groups.
///
/// The low bits of t and the top bits of k change places, so wiring puts them where the reorder
/// exchanges bits: at the top of the position and at the bottom of the lane number.
template <class Lanes>
class Sequencer {
 public:
  Sequencer(int width, int group_bits)
      : reorder_({width, group_bits, exchange_bits(group_bits)}, PermutedSide::kWrites,
                 BitWiring::rotation(group_bits, group_bits - exchange_bits(group_bits))) {
    const BitWiring source = BitWiring::rotation(kLaneBits, kLaneBits - exchange_bits(group_bits));
    for (int lane = 0; lane < Lanes::kLanes; ++lane) source_[lane] = static_cast<int>(source(lane));
  }

  void tick(bool enable, const Beat<Lanes>& beat, std::uint32_t group) {
    const auto wired = [this](const Lanes& words) {
      return Lanes::generate([&](int lane) { return words[source_[lane]]; });
    };
    reorder_.tick(enable, {{wired(beat.data.re), wired(beat.data.im)}, beat.valid, beat.overflow},
                  group);
  }

  void reset() { reorder_.reset(); }
  Beat<Lanes> outputs() const { return std::get<0>(reorder_.outputs()); }

  PortList ports() const {
    PortList names = reorder_.ports();
    names[2].name = "group_i";
    names.pop_back();
    return names;
  }

  void list_registers(RegisterList& list) const { reorder_.list_registers(list); }

 private:
  static constexpr int kLaneBits = ceil_log2(Lanes::kLanes);
  static int exchange_bits(int group_bits) { return std::min(kLaneBits, group_bits); }

  FrameReorder<Lanes> reorder_;
  std::array<int, Lanes::kLanes> source_{};
};

}  // namespace fftsim::parallel
