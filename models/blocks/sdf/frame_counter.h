#pragma once

#include <cstdint>
#include <string>

#include "models/blocks/register_list.h"

namespace fftsim::sdf {

/// Counts the beats of a frame. Those ahead of its first sample, to be stripped or sent as a
/// prefix, have negative counts. It is a part of a block.
class FrameCounter {
 public:
  /// For frames of at most 2^group_bits beats, and fewer ahead.
  explicit FrameCounter(int group_bits) : bits_(group_bits + 1), mask_(low_mask(bits_)) {}

  bool is_first() const { return first_; }
  /// Of the next beat. `start` is the count at which a frame begins.
  std::uint32_t count(std::uint32_t start) const { return first_ ? start : count_; }
  bool is_ahead(std::uint32_t count) const { return count > mask_ / 2; }

  void pass(std::uint32_t count, bool last) {
    count_ = (count + 1) & mask_;
    first_ = last;
  }

  void reset() { first_ = true; }

  void list_registers(RegisterList& list) const {
    list.add("count_q", count_, bits_);
    list.add("first_q", first_);
  }

 private:
  std::uint32_t count_ = 0;
  bool first_ = false;
  int bits_;
  std::uint32_t mask_;
};

}  // namespace fftsim::sdf
