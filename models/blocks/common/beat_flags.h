#pragma once

#include <cstdint>

#include "models/blocks/register_list.h"
#include "models/fixed/word.h"

namespace fftsim {

/// The valid and overflow flags that travel beside a block's data through `depth` registers.
/// Data registers load only for a valid beat, so a bubble toggles nothing but these flags.
class BeatFlags {
 public:
  explicit BeatFlags(int depth) : depth_(depth), mask_(low_mask(depth)) {}

  /// Bit i is set if data register i loads on this enabled edge.
  std::uint32_t loads(bool valid) const { return (valid_ << 1 | (valid ? 1U : 0U)) & mask_; }
  bool loads_result(bool valid) const { return loads(valid) >> (depth_ - 1) != 0; }

  /// An enabled edge. `result_overflow` is for the beat that enters the last register.
  void advance(bool valid, bool overflow, bool result_overflow) {
    valid_ = loads(valid);
    overflow_ = valid_ & (overflow_ << 1 | (overflow ? 1U : 0U) |
                          (result_overflow ? 1U : 0U) << (depth_ - 1));
  }

  void reset() { valid_ = overflow_ = 0; }

  bool valid() const { return valid_ >> (depth_ - 1) != 0; }
  bool overflow() const { return overflow_ >> (depth_ - 1) != 0; }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_, depth_);
    list.add("overflow_q", overflow_, depth_);
    list.valid = {"valid_q", depth_ - 1};
  }

 private:
  int depth_;
  std::uint32_t mask_;
  std::uint32_t valid_ = 0;
  std::uint32_t overflow_ = 0;
};

}  // namespace fftsim
