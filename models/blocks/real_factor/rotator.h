#pragma once

#include <cstdint>

#include "models/blocks/common/beat_flags.h"
#include "models/blocks/real_factor/buses.h"
#include "models/config/real_factor.h"
#include "models/fixed/arithmetic.h"

namespace fftsim::real_factor {

/// Turns word r of the shifted transform by exp(-j pi r / N), and rounds it for the output. Word
/// M + r takes the cosine and sine of word r, and a quarter turn more. Latency: 2 clocks; or 1 for
/// the shifted transform itself, which needs no multipliers.
template <class Part>
class Rotator {
 public:
  explicit Rotator(const Config& config)
      : flags_(config.shifted ? 1 : 2),
        rotates_(!config.shifted),
        round_(config.fixed.guard_bits + (rotates_ ? config.fraction_bits() : 0),
               config.fixed.rounding),
        fit_(config.output_bits(), config.fixed.overflow),
        product_bits_(config.word_bits() + config.fraction_bits()),
        output_bits_(config.output_bits()) {}

  void tick(bool enable, const Step& step, const Word& word, bool upper, std::uint32_t cosine,
            std::uint32_t sine) {
    if (!enable) return;
    const std::uint32_t loads = flags_.advance(word.valid, step.overflow);
    if (loads == 0) return;
    const Product re = word.data.re[0];
    const Product im = word.data.im[0];
    if (!rotates_) return give(re, im);

    if (loads & 0b10) give(along_.re + across_.im, along_.im - across_.re);
    if (loads & 0b01) {
      const Complex<Product> a = upper ? Complex<Product>{im, -re} : Complex<Product>{re, im};
      along_ = {a.re * cosine, a.im * cosine};
      across_ = {a.re * sine, a.im * sine};
    }
  }

  void reset() { flags_.reset(); }

  Word outputs() const { return word_of(bin_, flags_.valid(), flags_.overflow()); }

  void list_registers(RegisterList& list) const {
    flags_.list_registers(list);
    if (rotates_) {
      list_complex(list, "along_", along_, product_bits_);
      list_complex(list, "across_", across_, product_bits_);
    }
    list_complex(list, "bin_", bin_, output_bits_);
    list.data_register = "bin_re_q";
  }

 private:
  using Product = ProductOf<Part>;

  void give(Product re, Product im) {
    bin_ = parts<std::int64_t>(round_(re), round_(im));
    if (fit_.excess(bin_.re, bin_.im) == 0) return;
    bin_ = {fit_(bin_.re), fit_(bin_.im)};
    flags_.mark_overflow();
  }

  alignas(32) Complex<Product> along_;  // the word times the cosine
  Complex<Product> across_;             // and times the sine
  BeatFlags flags_;
  bool rotates_;
  Bin bin_;

  Rounder<Product> round_;
  Limiter<> fit_;
  int product_bits_;
  int output_bits_;
};

}  // namespace fftsim::real_factor
