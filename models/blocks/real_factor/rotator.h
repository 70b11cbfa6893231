#pragma once

#include <cstdint>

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
      : rotates_(config.rotates()),
        round_(config.fixed.guard_bits + (rotates_ ? config.fraction_bits() : 0),
               config.fixed.rounding),
        fit_(config.output_bits(), config.fixed.overflow),
        product_bits_(config.word_bits() + config.fraction_bits()),
        output_bits_(config.output_bits()) {}

  void tick(bool enable, const Step& step, const Word& word, const Addresses& addresses,
            std::uint32_t cosine, std::uint32_t sine) {
    if (!enable || !(word.valid || turning_ || valid_)) return;
    const Product re = word.data.re[0];
    const Product im = word.data.im[0];
    if (!rotates_) {
      valid_ = word.valid;
      if (valid_) give(re, im, step.overflow);
      return;
    }
    valid_ = turning_;
    turning_ = word.valid;
    if (valid_) give(along_.re + across_.im, along_.im - across_.re, step.overflow);
    if (turning_) {
      const Complex<Product> a =
          addresses.upper ? Complex<Product>{im, -re} : Complex<Product>{re, im};
      along_ = {a.re * cosine, a.im * cosine};
      across_ = {a.re * sine, a.im * sine};
    }
  }

  void reset() { turning_ = valid_ = false; }

  Word outputs() const { return word_of(bin_, valid_, overflow_); }

  PortList ports() const {
    return {{"enable_i"},
            {"step_i"},
            {"beat_i"},
            {"address_i"},
            {"cosine_i"},
            {"sine_i"},
            {"beat_o", output_bits_}};
  }

  void list_registers(RegisterList& list) const {
    if (rotates_) {
      list.add("turning_q", turning_);
      list_complex(list, "along_", along_, product_bits_);
      list_complex(list, "across_", across_, product_bits_);
    }
    list_complex(list, "bin_", bin_, output_bits_);
    list.add("valid_q", valid_);
    list.add("overflow_q", overflow_);
    list.valid = {"valid_q", 0};
    list.data_register = "bin_re_q";
  }

 private:
  using Product = ProductOf<Part>;

  void give(Product re, Product im, bool overflowed) {
    Bin bin = parts<std::int64_t>(round_(re), round_(im));
    const bool fits = fit_.excess(bin.re, bin.im) == 0;
    if (!fits) bin = {fit_(bin.re), fit_(bin.im)};
    overflow_ = overflowed || !fits;
    bin_ = parts<Part>(bin.re, bin.im);
  }

  alignas(32) Complex<Product> along_;  // the word times the cosine
  Complex<Product> across_;             // and times the sine
  Complex<Part> bin_;
  bool turning_ = false;  // the products are those of a bin
  bool valid_ = false;
  bool overflow_ = false;

  bool rotates_;
  Rounder<Product> round_;
  Limiter<> fit_;
  int product_bits_;
  int output_bits_;
};

}  // namespace fftsim::real_factor
