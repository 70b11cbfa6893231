#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/counters.h"
#include "models/config/prime.h"

namespace fftsim::prime {

/// In place of the output permuter: it gives the wanted bins one a clock, in the order in which the
/// combiner makes them. The split filters make two a clock for half a frame, so up to a quarter of
/// a frame's pairs wait here. Latency: 2 clocks.
///
/// Outputs: the bin, and its number.
class OutputQueue {
 public:
  explicit OutputQueue(const Config& config)
      : head_(depth(config)),
        tail_(depth(config)),
        size_(config.size),
        sides_(config.split() ? 2 : 1),
        width_(config.output_bits()),
        index_bits_(config.size_bits()),
        frame_bins_(config.output_bins().size()),
        cells_{std::vector<Bin>(depth(config)), std::vector<Bin>(depth(config))},
        tags_(depth(config)) {}

  void tick(bool enable, const BinPair& pair) {
    if (!enable) return;
    if (valid_ && more_) {
      mirror_ = true;
      more_ = false;
    } else {
      valid_ = head_.count() != tail_.count();
      if (valid_) pop();
    }
    if (pair.valid && pair.wanted != 0) push(pair);
  }

  void reset() {
    head_.reset();
    tail_.reset();
    valid_ = false;
  }

  std::tuple<Word, std::uint32_t> outputs() const {
    return {word_of(bins_[mirror_ ? 1 : 0], valid_, overflow_), mirror_ ? size_ - index_ : index_};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", width_, index_bits_},
            {"beat_o", width_},
            {"index_o", index_bits_}};
  }

  void list_registers(RegisterList& list) const {
    head_.list_registers(list, "head.count_q");
    tail_.list_registers(list, "tail.count_q");
    list.add("valid_q", valid_);
    if (sides_ == 2) {
      list.add("mirror_q", mirror_);
      list.add("more_q", more_);
    }
    list.add("index_q", index_, index_bits_);
    list.add("overflow_q", overflow_);
    list_complex_array(list, "", bins_.data(), sides_, width_);
    for (int side = 0; side < sides_; ++side) {
      list.memories.push_back(complex_memory(side == 0 ? "bins_q" : "mirrors_q",
                                             cells_[side].data(), tags_.size(), width_, written_));
    }
    constexpr int kBytes = sizeof(std::uint32_t);
    list.memories.push_back({"tags_q",
                             tags_.size(),
                             {tags_.data(), kBytes, index_bits_ + sides_ + 1},
                             1,
                             kBytes,
                             &written_});
    list.valid = {"valid_q", 0};
    list.frame_beats = frame_bins_;
    list.data_register = "re_q[0]";
  }

 private:
  /// One place stays free, to tell a full queue from an empty one.
  static int depth(const Config& config) { return config.split() ? (config.taps() + 3) / 2 : 2; }

  void push(const BinPair& pair) {
    written_ = tail_.count();
    if ((pair.wanted & kDirect) != 0) cells_[0][written_] = pair.bins[0];
    if ((pair.wanted & kMirror) != 0) cells_[1][written_] = pair.bins[1];
    tags_[written_] = (pair.index << sides_ | pair.wanted) << 1 | (pair.overflow ? 1 : 0);
    tail_.advance();
  }

  void pop() {
    const std::uint32_t tag = tags_[head_.count()];
    bins_ = {cells_[0][head_.count()], cells_[1][head_.count()]};
    index_ = tag >> (sides_ + 1);
    const std::uint32_t wanted = tag >> 1 & low_mask(sides_);
    mirror_ = wanted == kMirror;
    more_ = wanted == (kDirect | kMirror);
    overflow_ = (tag & 1) != 0;
    head_.advance();
  }

  std::array<Bin, 2> bins_{};
  Counter head_;
  Counter tail_;
  std::uint32_t index_ = 0;
  bool valid_ = false;
  bool mirror_ = false;  // the bin on the output is the mirror of its pair
  bool more_ = false;    // the mirror follows it
  bool overflow_ = false;
  std::uint32_t written_ = 0;
  std::uint32_t size_;
  int sides_;
  int width_;
  int index_bits_;
  std::size_t frame_bins_;
  std::array<std::vector<Bin>, 2> cells_;
  std::vector<std::uint32_t> tags_;  // {index, wanted, overflow}
};

}  // namespace fftsim::prime
