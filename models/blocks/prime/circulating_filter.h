#pragma once

#include <cstdint>
#include <vector>

#include "models/blocks/prime/buses.h"
#include "models/blocks/prime/product_tree.h"
#include "models/config/prime.h"
#include "models/config/prime_numbers.h"

namespace fftsim::prime {

/// What tap r multiplies by, with x = 2 pi g^r / N.
enum class FilterKind {
  kCosine,   ///< cos x
  kSine,     ///< sin x; a word changes sign as it enters tap 0, from the input or round the ring
  kComplex,  ///< exp(-jx), or exp(jx) for the inverse
};

/// An FIR filter whose data goes round a ring of registers, past fixed coefficients.
/// Output: the exact sum of each step.
///
/// A real filter loads through tap 0 for half a frame, and turns for the other half. The complex
/// one turns nearly all the time, so a line of registers beside it collects the next frame.
template <FilterKind Kind>
class CirculatingFilter {
 public:
  explicit CirculatingFilter(const Config& config)
      : tree_(coefficients(config), config.product_bits()),
        ring_(config.taps()),
        line_(kIsComplex ? config.taps() : 0),
        width_(config.ring_bits()),
        sum_width_(config.sum_bits()),
        coefficient_bits_(config.fixed.twiddle_bits * (kIsComplex ? 2 : 1)) {}

  void tick(bool enable, const Word& word, const RingStep& step) {
    if (!enable) return;
    tree_.advance(ring_, step.valid, step.wanted);
    if constexpr (kIsComplex) {
      const TapWords& from = step.first ? line_ : ring_;
      if (step.turn) ring_.move_up(from, from.last());
      if (word.valid) line_.move_up(line_, sample_of(word));
    } else if (word.valid || step.turn) {
      const Sample next = word.valid ? sample_of(word) : ring_.last();
      ring_.move_up(ring_, Kind == FilterKind::kSine ? Sample{-next.re, -next.im} : next);
    }
  }

  void reset() { tree_.reset(); }
  Word outputs() const { return word_of(tree_.sum(), tree_.valid()); }

  PortList ports() const {
    return {{"enable_i"}, {"beat_i", width_}, {"ring_i"}, {"beat_o", sum_width_}};
  }

  void list_registers(RegisterList& list) const {
    list_complex_array(list, "", ring_, ring_.taps(), width_);
    list_complex_array(list, "line_", line_, line_.taps(), width_);
    tree_.list_registers(list);
    // It runs beside the cosine filter, and adds no latency of its own.
    if (Kind == FilterKind::kSine) list.valid.reset();
    list.rom_bits = ring_.taps() * coefficient_bits_;
    list.data_register = "re_q[0]";
  }

 private:
  static constexpr bool kIsComplex = Kind == FilterKind::kComplex;

  static std::vector<Sample> coefficients(const Config& config) {
    const std::vector<int> powers = powers_of(config.root, config.size);
    std::vector<Sample> words(config.taps());
    for (std::size_t r = 0; r < words.size(); ++r) {
      const Sample w = twiddle(powers[r], config.size, config.fixed.twiddle_bits);
      words[r] = {Kind == FilterKind::kSine ? -w.im : w.re, config.inverse ? -w.im : w.im};
    }
    return words;
  }

  ProductTree<kIsComplex> tree_;
  TapWords ring_;
  TapWords line_;
  int width_;
  int sum_width_;
  int coefficient_bits_;
};

}  // namespace fftsim::prime
