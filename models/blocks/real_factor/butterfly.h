#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "models/blocks/real_factor/buses.h"
#include "models/blocks/real_factor/passes.h"
#include "models/fixed/arithmetic.h"

namespace fftsim::real_factor {

/// The arithmetic of every pass, on one word a clock. Results leave in the order of their
/// operands, rounded for the RAM. Latency: 4 clocks, in three stages.
///
///     pair      p, q  ->  p + q, p - q          two clocks, since p waits for q
///     fold      x     ->  x, 2x, or either less an earlier word
///     multiply  x     ->  x, or x times a cosine
///
/// An F pass scales and rounds its pairs before it folds them. The others scale their products.
template <class Part>
class Butterfly {
 public:
  explicit Butterfly(const Config& config)
      : one_(power_of_two(config.fraction_bits())),
        round_(config.fraction_bits() + config.largest_shift(), config.fixed.rounding),
        operand_bits_(config.word_bits() + 1),
        product_bits_(operand_bits_ + config.fraction_bits() + config.largest_shift()),
        folds_(!config.first() && config.stages() > 2) {
    for (const PassKind kind : passes_of(config)) {
      const int pass = static_cast<int>(scalings_.size());
      const int shift = pass < config.stages() ? config.shift(pass) : 0;
      const int early = kind == PassKind::kF ? shift : 0;
      scalings_.push_back({Rounder<>(early, config.fixed.rounding),
                           config.largest_shift() - (shift - early), kind == PassKind::kF});
    }
  }

  void tick(bool enable, const Step& step, const Word& word, const Controls& controls,
            std::uint32_t cosine) {
    if (!enable) return;
    valid_ = (2 * valid_ + (controls.at(Controls::kPair) & kValid)) & 0b1111;
    if (valid_ == 0) return;
    const PassScaling& scaling = scalings_[step.pass];
    // Nearly always every stage has a word, and a constant spares the tests.
    if (valid_ == 0b1111) return run_stages(0b1111, scaling, word, controls, cosine);
    run_stages(valid_, scaling, word, controls, cosine);
  }

  void reset() { valid_ = 0; }

  Word outputs() const {
    return word_of(parts<std::int64_t>(round_(product_.re), round_(product_.im)), valid_ >= 0b1000);
  }

  PortList ports() const {
    return {{"enable_i"},  {"step_i"},   {"beat_i"},
            {"control_i"}, {"cosine_i"}, {"beat_o", operand_bits_ - 1}};
  }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_, 4);
    list_complex(list, "held_", held_, operand_bits_);
    list_complex(list, "pair_", pair_, operand_bits_);
    list_complex(list, "operand_", operand_, operand_bits_);
    if (folds_) list_complex(list, "older_", older_, operand_bits_);
    list_complex(list, "product_", product_, product_bits_);
    list.entered = {"valid_q", 0};
    list.valid = {"valid_q", 3};
    list.data_register = "product_re_q";
  }

 private:
  using Product = ProductOf<Part>;

  /// Products are always rounded at the same bit, so one that is scaled less moves left instead.
  struct PassScaling {
    Rounder<> round_pair;
    int product_lift;
    bool folds;
  };

  void run_stages(std::uint32_t stages, const PassScaling& scaling, const Word& word,
                  const Controls& controls, std::uint32_t cosine) {
    if (stages & 0b1000) {
      multiply((controls.at(Controls::kProduct) & kMultiply ? cosine : one_)
               << scaling.product_lift);
    }
    if (stages & 0b0100) fold(controls.at(Controls::kFold), scaling);
    if (stages & 0b0010) pair_ = held_;
    if (stages & 0b0001) take(word.data.re[0], word.data.im[0], controls.at(Controls::kPair));
  }

  void take(std::int64_t re, std::int64_t im, std::uint32_t control) {
    if (control & (kTimesJ | kTimesMinusJ)) {
      std::swap(re, im);
      if (control & kTimesJ)
        re = -re;
      else
        im = -im;
    }
    if (control & kJoin) {
      pair_ = parts<Part>(held_.re + re, held_.im + im);
      re = control & kReverse ? re - held_.re : held_.re - re;
      im = control & kReverse ? im - held_.im : held_.im - im;
    }
    held_ = parts<Part>(re, im);
  }

  void fold(std::uint32_t control, const PassScaling& scaling) {
    Bin x = {pair_.re, pair_.im};
    if (scaling.folds) {
      x = {scaling.round_pair(x.re), scaling.round_pair(x.im)};
      if (control & kDouble) x = {2 * x.re, 2 * x.im};
      if (control & kSubtract) x = {x.re - (older_.re >> 1), x.im - (older_.im >> 1)};
      older_ = operand_;
    } else if (control & kSubtract) {
      x = {2 * x.re - operand_.re, 2 * x.im - operand_.im};
    }
    operand_ = parts<Part>(x.re, x.im);
  }

  void multiply(std::int64_t factor) {
    product_ = {Product{operand_.re} * factor, Product{operand_.im} * factor};
  }

  alignas(32) Complex<Part> held_;
  Complex<Part> pair_;
  Complex<Part> operand_;
  Complex<Part> older_;
  Complex<Product> product_;
  std::uint32_t valid_ = 0;

  std::int64_t one_;
  Rounder<Product> round_;
  std::vector<PassScaling> scalings_;
  int operand_bits_;
  int product_bits_;
  bool folds_;
};

}  // namespace fftsim::real_factor
