#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/common/twiddle_multiplier.h"
#include "models/blocks/filter/coefficient_generator.h"
#include "models/blocks/parallel/butterfly.h"

namespace fftsim::filter {

/// Follows each group from the FFT's last read to the inverse's first write, and tells the blocks
/// on the way which group is theirs.
///
/// Outputs: whether the response tables read, and their group; whether the combiner's group has
/// mirrored twiddles; whether the inverse's ROM reads, and its group; the group that is written.
template <class Lanes>
class GroupTracker {
 public:
  GroupTracker(int group_bits, bool mirrored) : group_bits_(group_bits), mirrored_(mirrored) {}

  void tick(bool enable, bool reading, std::uint32_t group) {
    if (!enable) return;
    reading_ = (2 * reading_ + (reading ? 1 : 0)) & low_mask(kAtRom);
    for (std::uint64_t& word : groups_) {
      const std::uint64_t shifted = word << kTapBits | group;
      group = word >> (64 - kTapBits);
      word = shifted;
    }
  }

  void reset() { reading_ = 0; }

  std::tuple<bool, std::uint32_t, bool, bool, std::uint32_t, std::uint32_t> outputs() const {
    const bool upper = group_at(kAtCombiner) > 1U << (group_bits_ - 1);
    return {reading_at(kAtTables), group_at(kAtTables), mirrored_ && upper,
            reading_at(kAtRom),    group_at(kAtRom),    group_at(kAtWrite)};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"reading_i"},
            {"group_i"},
            {"table_reading_o"},
            {"table_group_o", group_bits_},
            {"combining_upper_o"},
            {"rom_reading_o"},
            {"rom_group_o", group_bits_},
            {"write_group_o", group_bits_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("reading_q", reading_, kAtRom);
    for (int tap = 0; tap < kAtWrite; ++tap) {
      const char* bytes = reinterpret_cast<const char*>(groups_.data()) + tap * kTapBits / 8;
      list.registers.push_back(
          {"group_q[" + std::to_string(tap) + "]", {bytes, kTapBits / 8, group_bits_}, false});
    }
    list.data_register = "group_q[0]";
  }

 private:
  // Clocks after the read.
  static constexpr int kTwiddles = TwiddleMultipliers<Lanes>::kLatency;
  static constexpr int kButterfly = parallel::butterfly_latency(ceil_log2(Lanes::kLanes));
  static constexpr int kAtFilters = 1 + kTwiddles + kButterfly + 1;  // RAM first, conjugate last
  static constexpr int kAtTables = kAtFilters - CoefficientGenerator<Lanes>::kLatency;
  static constexpr int kAtCombiner = kAtFilters + ComplexMultiplier<Lanes>::kLatency;
  static constexpr int kAtRom = kAtCombiner + kButterfly;  // a clock before its multiplier
  static constexpr int kAtWrite = kAtRom + 1 + kTwiddles;

  // Four taps share a word, so that one shift moves them all.
  static constexpr int kTapBits = 16;

  bool reading_at(int clocks) const { return (reading_ >> (clocks - 1) & 1) != 0; }
  std::uint32_t group_at(int clocks) const {
    return groups_[(clocks - 1) / 4] >> (clocks - 1) % 4 * kTapBits & low_mask(kTapBits);
  }

  std::array<std::uint64_t, (kAtWrite + 3) / 4> groups_{};
  std::uint32_t reading_ = 0;
  int group_bits_;
  bool mirrored_;
};

}  // namespace fftsim::filter
