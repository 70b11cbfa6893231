#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>

#include "models/blocks/buses.h"
#include "models/blocks/common/beat_flags.h"

namespace fftsim {

/// The flags and the tag that travel beside a block's data through `depth` registers.
template <int MaxDepth = 4>
class SideBand {
 public:
  SideBand(int depth, int tag_bits) : flags_(depth), depth_(depth), tag_bits_(tag_bits) {}

  /// An enabled edge. Bit i of the result is set if data register i loads on it.
  template <class Lanes>
  std::uint32_t advance(const TaggedBeat<Lanes>& beat) {
    const std::uint32_t loads = flags_.advance(beat.valid, beat.overflow);
    if (tags_differ_ || (beat.valid && beat.tag != tags_[0])) move_tags(loads, beat.tag);
    return loads;
  }

  void reset() { flags_.reset(); }

  // Of the last register.
  bool valid() const { return flags_.valid(); }
  bool overflow() const { return flags_.overflow(); }
  std::uint64_t tag() const { return tags_[depth_ - 1]; }

  int tag_bits() const { return tag_bits_; }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    for (int i = 0; i < depth_; ++i)
      list.add("tag_q[" + std::to_string(i) + "]", tags_[i], tag_bits_);
  }

 private:
  // A tag changes at most once a frame, and while all are alike a move would change nothing.
  [[gnu::noinline]] void move_tags(std::uint32_t loads, std::uint64_t tag) {
    for (int i = depth_ - 1; i >= 0; --i) {
      if ((loads >> i & 1) != 0) tags_[i] = i == 0 ? tag : tags_[i - 1];
    }
    tags_differ_ = !std::equal(tags_.begin() + 1, tags_.begin() + depth_, tags_.begin());
  }

  BeatFlags flags_;
  std::array<std::uint64_t, MaxDepth> tags_ = {};
  bool tags_differ_ = false;
  int depth_;
  int tag_bits_;
};

}  // namespace fftsim
