#pragma once

#include <algorithm>
#include <tuple>
#include <vector>

#include "models/blocks/port_list.h"
#include "models/blocks/prime/counters.h"
#include "models/blocks/prime/folded_ram.h"
#include "models/config/prime.h"
#include "models/config/prime_numbers.h"

namespace fftsim::prime {

/// Stores a frame, then gives b[q] = a(g^-q mod N) for q from 0. For `split` it stops half way,
/// and gives b[q + M] = a(N - g^-q) as well. Latency: N + 1 clocks.
class InputPermuter {
 public:
  explicit InputPermuter(const Config& config)
      : writes_(config.size),
        reads_(config.taps()),
        split_(config.split()),
        ram_(config.size, config.fixed.data_bits, config.split() && config.unordered ? 1 : 2),
        rom_(powers_of(config.root, config.size)),
        index_bits_(config.size_bits()) {
    std::reverse(rom_.begin() + 1, rom_.end());
    rom_.resize(config.taps());
  }

  void tick(bool enable, const Word& sample) {
    if (!enable) return;
    valid_ = reads_.active();
    if (valid_) ram_.read(!page_, rom_[reads_.step()], split_);
    if (sample.valid && writes_.count() != 0) {
      ram_.write(page_, writes_.count(), 0, sample_of(sample));
    }
    const bool complete = sample.valid && writes_.advance();
    reads_.advance(complete);
    if (complete) page_ = !page_;
  }

  void reset() {
    writes_.reset();
    reads_.reset();
    page_ = valid_ = false;
  }

  std::tuple<Word, Word> outputs() const {
    return {word_of(ram_.word(), valid_), word_of(ram_.mirror())};
  }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", ram_.width()},
            {"beat_o", ram_.width()},
            {"mirror_o", ram_.width()}};
  }

  void list_registers(RegisterList& list) const {
    writes_.list_registers(list);
    reads_.list_registers(list);
    list.add("page_q", page_);
    list.add("valid_q", valid_);
    ram_.list_registers(list);
    list.rom_bits = rom_.size() * index_bits_;
    list.valid = {"valid_q", 0};
    list.frame_beats = rom_.size();
  }

 private:
  alignas(32) Counter writes_;
  Burst reads_;
  bool page_ = false;
  bool valid_ = false;
  bool split_;
  FoldedRam<std::int32_t> ram_;
  std::vector<int> rom_;
  int index_bits_;
};

}  // namespace fftsim::prime
