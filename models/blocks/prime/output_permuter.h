#pragma once

#include <cstdint>
#include <tuple>
#include <utility>
#include <vector>

#include "models/blocks/port_list.h"
#include "models/blocks/prime/counters.h"
#include "models/blocks/prime/folded_ram.h"
#include "models/config/prime.h"

namespace fftsim::prime {

/// Stores the bins of a frame as the combiner gives them. Two clocks after the last, it starts to
/// give the wanted ones in rising order.
///
/// Outputs: the bin, which says whether its frame overflowed, and its number.
class OutputPermuter {
 public:
  explicit OutputPermuter(const Config& config)
      : reads_(static_cast<int>(config.output_bins().size())),
        ram_(config.size, config.output_bits()),
        rom_(config.output_bins()),
        index_bits_(config.size_bits()) {}

  void tick(bool enable, const BinPair& pair) {
    if (!enable) return;
    valid_ = reads_.active();
    if (valid_) {
      index_ = rom_[reads_.step()];
      overflow_ = overflow_held_;
      ram_.read(!page_, index_, false);
    }
    reads_.advance(pair.last);
    if (!pair.valid) return;
    if ((pair.wanted & kDirect) != 0) ram_.write(page_, pair.index, 0, pair.bins[0]);
    if ((pair.wanted & kMirror) != 0) ram_.write(page_, pair.index, 1, pair.bins[1]);
    if (pair.overflow) overflow_seen_ = true;
    if (!pair.last) return;
    overflow_held_ = std::exchange(overflow_seen_, false);
    page_ = !page_;
  }

  void reset() {
    reads_.reset();
    page_ = valid_ = overflow_seen_ = false;
  }

  std::tuple<Word, std::uint32_t> outputs() const {
    return {word_of(ram_.word(), valid_, overflow_), index_};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", ram_.width(), index_bits_},
            {"beat_o", ram_.width()},
            {"index_o", index_bits_}};
  }

  void list_registers(RegisterList& list) const {
    reads_.list_registers(list);
    list.add("page_q", page_);
    list.add("valid_q", valid_);
    list.add("overflow_seen_q", overflow_seen_);
    list.add("overflow_held_q", overflow_held_);
    list.add("overflow_q", overflow_);
    list.add("index_q", index_, index_bits_);
    ram_.list_registers(list);
    list.rom_bits = rom_.size() * index_bits_;
    list.valid = {"valid_q", 0};
    list.frame_beats = rom_.size();
  }

 private:
  alignas(32) Burst reads_;
  std::uint32_t index_ = 0;
  bool page_ = false;
  bool valid_ = false;
  bool overflow_seen_ = false;
  bool overflow_held_ = false;
  bool overflow_ = false;
  FoldedRam<std::int64_t> ram_;
  std::vector<int> rom_;
  int index_bits_;
};

}  // namespace fftsim::prime
