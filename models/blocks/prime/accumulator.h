#pragma once

#include <array>
#include <cstdint>
#include <tuple>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/counters.h"

namespace fftsim::prime {

/// Sets a(0) aside and forms z(0), the sum of a frame. Both wait in a queue until the combiner is
/// done with their frame, which `pop` says. At most three frames are that far under way.
///
/// Outputs: a(0) and z(0) of the oldest frame.
class Accumulator {
 public:
  Accumulator(int size, int width)
      : samples_(size), width_(width), sum_width_(width + ceil_log2(size)) {}

  /// `started` says that the last edge took a(0), which is thus all that the sum holds.
  void tick(bool enable, const Word& sample, bool started, bool pop) {
    if (started) first_ = sample_of(word_of(sum_));
    if (!enable) return;
    if (pop) head_ = (head_ + 1) % kDepth;
    if (!sample.valid) return;
    if (samples_.count() == 0) sum_ = {};
    sum_ = {sum_.re + sample.data.re[0], sum_.im + sample.data.im[0]};
    if (!samples_.advance()) return;
    firsts_[tail_] = first_;
    sums_[tail_] = sum_;
    written_ = tail_;
    tail_ = (tail_ + 1) % kDepth;
  }

  void reset() {
    samples_.reset();
    head_ = tail_ = 0;
  }

  std::tuple<Word, Word> outputs() const {
    return {word_of(firsts_[head_]), word_of(sums_[head_])};
  }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", width_},  {"started_i"},
            {"pop_i"},    {"first_o", width_}, {"sum_o", sum_width_}};
  }

  void list_registers(RegisterList& list) const {
    samples_.list_registers(list);
    list.add("head_q", head_, ceil_log2(kDepth));
    list.add("tail_q", tail_, ceil_log2(kDepth));
    list_complex(list, "first_", first_, width_);
    list_complex(list, "sum_", sum_, sum_width_);
    list.memories.push_back(complex_memory("firsts_q", firsts_.data(), kDepth, width_, written_));
    list.memories.push_back(complex_memory("sums_q", sums_.data(), kDepth, sum_width_, written_));
    list.data_register = "sum_re_q";
  }

 private:
  static constexpr std::uint32_t kDepth = 4;

  alignas(32) Bin sum_;
  Sample first_;
  std::uint16_t head_ = 0;
  std::uint16_t tail_ = 0;
  Counter samples_;
  std::uint32_t written_ = 0;
  int width_;
  int sum_width_;
  std::array<Sample, kDepth> firsts_{};
  std::array<Bin, kDepth> sums_{};
};

}  // namespace fftsim::prime
