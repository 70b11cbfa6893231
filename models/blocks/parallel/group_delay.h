#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>

#include "models/blocks/port_list.h"
#include "models/blocks/register_list.h"

namespace fftsim::parallel {

/// Carries the group number beside the last stage's data. Latency: `depth` clocks, 2 to 7.
///
/// Outputs: the delayed group, and whether the one a clock behind it has mirrored twiddles.
class GroupDelay {
 public:
  GroupDelay(int group_bits, int depth, bool mirrored)
      : group_bits_(group_bits), depth_(depth), mirrored_(mirrored) {}

  void tick(bool enable, std::uint32_t group) {
    if (!enable) return;
    groups_ = {group, groups_[0], groups_[1], groups_[2], groups_[3], groups_[4], groups_[5]};
  }

  void reset() {}

  std::tuple<std::uint32_t, bool> outputs() const {
    return {groups_[depth_ - 1], mirrored_ && groups_[depth_ - 2] > 1U << (group_bits_ - 1)};
  }

  PortList ports() const {
    return {{"enable_i"}, {"group_i"}, {"group_o", group_bits_}, {"mirrored_o"}};
  }

  void list_registers(RegisterList& list) const {
    for (int tap = 0; tap < depth_; ++tap) {
      list.add("group_q[" + std::to_string(tap) + "]", groups_[tap], group_bits_);
    }
    list.data_register = "group_q[0]";
  }

 private:
  std::array<std::uint32_t, 7> groups_{};
  int group_bits_;
  int depth_;
  bool mirrored_;
};

}  // namespace fftsim::parallel
