#pragma once

#include <cstdint>
#include <tuple>

#include "models/blocks/port_list.h"
#include "models/blocks/register_list.h"

namespace fftsim::filter {

/// Addresses a twiddle ROM that follows a butterfly: it delays the reads of the reorder ahead of
/// that butterfly by `depth` clocks, and counts them.
///
/// Outputs: whether the next enabled edge reads the ROM, and the count of reads before that.
class TwiddleCounter {
 public:
  TwiddleCounter(int depth, int count_bits) : depth_(depth), count_bits_(count_bits) {}

  void tick(bool enable, bool reading) {
    if (!enable) return;
    step_ = (step_ + (reading_ >> (depth_ - 1))) & low_mask(count_bits_);
    reading_ = (2 * reading_ + (reading ? 1 : 0)) & low_mask(depth_);
  }

  void reset() { reading_ = step_ = 0; }
  std::tuple<bool, std::uint32_t> outputs() const { return {reading_ >> (depth_ - 1) != 0, step_}; }

  PortList ports() const {
    return {{"enable_i"}, {"reading_i"}, {"reading_o"}, {"step_o", count_bits_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("reading_q", reading_, depth_);
    list.add("step_q", step_, count_bits_);
    list.data_register = "step_q";
  }

 private:
  int depth_;
  int count_bits_;
  std::uint32_t reading_ = 0;
  std::uint32_t step_ = 0;
};

}  // namespace fftsim::filter
