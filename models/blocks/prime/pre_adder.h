#pragma once

#include <tuple>

#include "models/blocks/prime/buses.h"
#include "models/config/prime.h"

namespace fftsim::prime {

/// Outputs: s[q] = b[q] + b[q + M] and d[q] = b[q] - b[q + M]. Latency: 1 clock.
/// No d is the most negative value of its word, so the sine filter can change its sign.
class PreAdder {
 public:
  explicit PreAdder(const Config& config) : width_(config.ring_bits()), steps_(config.taps()) {}

  void tick(bool enable, const Word& word, const Word& mirror_word) {
    if (!enable) return;
    valid_ = word.valid;
    if (!valid_) return;
    const Sample b = sample_of(word);
    const Sample mirror = sample_of(mirror_word);
    s_ = {b.re + mirror.re, b.im + mirror.im};
    d_ = {b.re - mirror.re, b.im - mirror.im};
  }

  void reset() { valid_ = false; }
  std::tuple<Word, Word> outputs() const { return {word_of(s_, valid_), word_of(d_, valid_)}; }

  PortList ports() const {
    return {{"enable_i"},
            {"beat_i", width_ - 1},
            {"mirror_i", width_ - 1},
            {"s_o", width_},
            {"d_o", width_}};
  }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_);
    list_complex(list, "s_", s_, width_);
    list_complex(list, "d_", d_, width_);
    list.valid = {"valid_q", 0};
    list.frame_beats = steps_;
    list.data_register = "s_re_q";
  }

 private:
  alignas(32) Sample s_;
  Sample d_;
  bool valid_ = false;
  int width_;
  int steps_;
};

}  // namespace fftsim::prime
