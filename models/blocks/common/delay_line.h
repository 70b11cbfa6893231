#pragma once

#include <cstdint>

#include "models/blocks/common/lane_ram.h"

namespace fftsim {

/// The words that a stage has stored, and a register for the one that it needs next. A single word
/// is that register itself. It is a part of a block, which calls `read` first.
template <class Lanes>
class DelayLine {
 public:
  static constexpr std::uint32_t kRamDelay = 8;  ///< a shorter line is made of registers

  DelayLine(std::uint32_t delay, int width) : words_(delay, width), delay_(delay), width_(width) {}

  void read(std::uint32_t place) {
    if (delay_ > 1) words_.read(place);
  }

  void write(std::uint32_t place, const ComplexLanes<Lanes>& word) {
    delay_ > 1 ? words_.write(place, word) : words_.bypass(word);
  }

  const ComplexLanes<Lanes>& head() const { return words_.word(); }

  void list_registers(RegisterList& list) const {
    if (delay_ == 1) {
      list.add_lanes("head_", words_.word(), width_);
    } else if (delay_ < kRamDelay) {
      words_.list_as_registers(list);
    } else {
      words_.list_as_ram(list);
    }
  }

 private:
  LaneRam<Lanes> words_;
  std::uint32_t delay_;
  int width_;
};

}  // namespace fftsim
