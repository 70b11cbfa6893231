#pragma once

#include <cstdint>

#include "models/blocks/register_list.h"
#include "models/fixed/word.h"

namespace fftsim {

/// The valid and overflow flags that travel beside a block's data through `depth` registers.
/// Data registers load only for a valid beat, so a bubble toggles nothing but these flags.
class BeatFlags {
 public:
  explicit BeatFlags(int depth) : depth_(depth), last_(1U << (depth - 1)), all_(low_mask(depth)) {}

  /// An enabled edge. Bit i of the result is set if data register i loads on it.
  std::uint32_t advance(bool valid, bool overflow) {
    valid_ = (2 * valid_ + (valid ? 1 : 0)) & all_;
    overflow_ = (2 * overflow_ + (overflow ? 1 : 0)) & valid_;
    return valid_;
  }

  /// After `advance`: the beat that enters the last register overflows there.
  void mark_overflow() { overflow_ |= last_; }

  void reset() { valid_ = overflow_ = 0; }

  /// Of the last register.
  bool valid() const { return valid_ >= last_; }
  bool overflow() const { return overflow_ >= last_; }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_, depth_);
    list.add("overflow_q", overflow_, depth_);
    list.valid = {"valid_q", depth_ - 1};
  }

 private:
  int depth_;
  std::uint32_t last_;
  std::uint32_t all_;
  std::uint32_t valid_ = 0;
  std::uint32_t overflow_ = 0;
};

}  // namespace fftsim
