#pragma once

#include <cstdint>

#include "models/blocks/common/frame_buffer.h"
#include "models/blocks/common/lane_ram.h"
#include "models/blocks/mixed_radix/map_counter.h"
#include "models/blocks/part.h"

namespace fftsim::mixed_radix {

/// The store of a `FrameBuffer`: a ring of twice the largest size, in which frames lie end to end,
/// each in natural order. Samples are read by their map, and bins are written by theirs.
template <class Lanes, Map TheMap>
class FrameRing {
 public:
  FrameRing(const Config& config, int width)
      : ram_(2 * config.largest(), width),
        map_(config, TheMap),
        sizes_(config.built_sizes(), [](int size) { return size; }),
        depth_(2 * config.largest()),
        size_bits_(config.size_bits()) {}

  bool has_room(std::uint64_t tag, bool /*has_frame*/, bool /*reads*/) const {
    return !is_first_write() || free_ >= sizes_[tag];
  }

  WrittenBeat write(std::uint32_t /*page*/, std::uint64_t tag, const ComplexLanes<Lanes>& word) {
    const bool first = is_first_write();
    const Access access = step<TheMap == Map::kBins>(write_base_, tag);
    ram_.write(access.address, word);
    if (first) free_ -= sizes_[tag];
    return {first, access.last, static_cast<std::uint32_t>(tag)};
  }

  /// The index of a sample is its tag.
  ReadBeat read(std::uint32_t /*page*/, std::uint32_t tag) {
    const std::uint32_t index = TheMap == Map::kBins ? count_ : tag;
    const Access access = step<TheMap == Map::kSamples>(read_base_, tag);
    ram_.read(access.address);
    if (access.last) free_ += sizes_[tag];
    return {index, access.last};
  }

  void reset() {
    map_.reset();
    count_ = write_base_ = read_base_ = 0;
    free_ = depth_;
  }

  /// The last that was read.
  const ComplexLanes<Lanes>& word() const { return ram_.word(); }

  void list_registers(RegisterList& list) const {
    ram_.list_bank(list, 0, "ram.");
    list_part(list, "map", map_);
    list.add("count_q", count_, size_bits_);
    list.add("write_base_q", write_base_, size_bits_ + 1);
    list.add("read_base_q", read_base_, size_bits_ + 1);
    list.add("free_q", free_, ceil_log2(depth_ + 1));
  }

 private:
  struct Access {
    std::uint32_t address;
    bool last;
  };

  bool is_first_write() const { return TheMap == Map::kBins ? map_.is_first() : count_ == 0; }
  std::uint32_t wrapped(std::uint32_t address) const {
    return address >= depth_ ? address - depth_ : address;
  }

  template <bool IsMapped>
  Access step(std::uint32_t& base, std::uint64_t tag) {
    const std::uint32_t size = sizes_[tag];
    const Access access = {wrapped(base + (IsMapped ? map_.number() : count_)),
                           IsMapped ? map_.is_last() : count_ + 1 == size};
    if (IsMapped) {
      map_.step(tag);
    } else {
      count_ = access.last ? 0 : count_ + 1;
    }
    if (access.last) base = wrapped(base + size);
    return access;
  }

  std::uint32_t count_ = 0;  // on the side that has natural order
  std::uint32_t write_base_ = 0;
  std::uint32_t read_base_ = 0;
  std::uint32_t free_ = 0;  // a frame takes all its words with its first beat
  LaneRam<Lanes> ram_;
  MapCounter map_;
  SizeTable<std::uint32_t> sizes_;
  std::uint32_t depth_;
  int size_bits_;
};

}  // namespace fftsim::mixed_radix
