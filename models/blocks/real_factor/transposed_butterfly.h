#pragma once

#include <cstdint>
#include <tuple>
#include <vector>

#include "models/blocks/real_factor/transposed_addresses.h"
#include "models/fixed/arithmetic.h"

namespace fftsim::real_factor {

/// The arithmetic of `unshift`: the butterfly's three stages in the opposite order. Results leave
/// in the order of their operands, scaled and fitted for the RAM. Latency: 4 clocks.
///
///     multiply  x     ->  x or a quarter turn of it, times 1, a cosine or twice a cosine
///     unfold    x     ->  x, or x less the word two before
///     pair      p, q  ->  p + q, p - q          two clocks, since p waits for q
///
/// Outputs: the result, and whether it overflowed.
class TransposedButterfly {
 public:
  explicit TransposedButterfly(const Config& config)
      : round_(config.fraction_bits(), config.fixed.rounding),
        fit_(config.word_bits(), config.fixed.overflow),
        scalings_{Rounder<>(0, config.fixed.rounding)},
        width_(config.word_bits()),
        fraction_bits_(config.fraction_bits()) {
    for (int stage = 0; stage < config.stages(); ++stage)
      scalings_.emplace_back(config.shift(stage), config.fixed.rounding);
  }

  void tick(bool enable, const Step& step, const Word& word, const Controls& controls,
            std::uint32_t cosine) {
    if (!enable) return;
    const std::uint32_t control = controls.at(Controls::kPair);
    valid_ = (2 * valid_ + (control & kValid)) & 0b1111;
    pair(scalings_[step.pass]);
    if (valid_ & 0b0010) unfold();
    if (valid_ & 0b0001) multiply(in_place::bin_of(word), control, cosine);
  }

  void reset() { valid_ = 0; }

  std::tuple<Word, bool> outputs() const {
    const bool valid = valid_ >= 0b1000;
    return {word_of(result_, valid), valid && overflow_};
  }

  PortList ports() const {
    return {{"enable_i"}, {"step_i"},         {"beat_i"},      {"control_i"},
            {"cosine_i"}, {"beat_o", width_}, {"overflowed_o"}};
  }

  void list_registers(RegisterList& list) const {
    list.add("valid_q", valid_, 4);
    list.add("product_control_q", product_control_, 3);
    list.add("operand_control_q", operand_control_, 2);
    list_complex(list, "product_", product_, width_ + fraction_bits_ + 2);
    list_complex(list, "operand_", operand_, width_ + 2);
    list_complex(list, "older_", older_, width_ + 2);
    list_complex(list, "held_", held_, width_ + 3);
    list_complex(list, "result_", result_, width_);
    list.add("overflow_q", overflow_);
    list.entered = {"valid_q", 0};
    list.valid = {"valid_q", 3};
    list.data_register = "result_re_q";
  }

 private:
  void multiply(Bin x, std::uint32_t control, std::uint32_t cosine) {
    if (control & transposed::kTimesJ) x = {-x.im, x.re};
    if (control & transposed::kTimesMinusJ) x = {x.im, -x.re};
    const Int128 factor = control & transposed::kUnfold ? 2 * std::int64_t{cosine}
                          : control & kMultiply         ? cosine
                                                        : power_of_two(fraction_bits_);
    product_ = {x.re * factor, x.im * factor};
    product_control_ = control / transposed::kUnfold & 7;
  }

  void unfold() {
    Bin x = parts<std::int64_t>(round_(product_.re), round_(product_.im));
    if (product_control_ & 1) x = {x.re - older_.re, x.im - older_.im};
    older_ = operand_;
    operand_ = x;
    operand_control_ = product_control_ >> 1;
  }

  void pair(const Rounder<>& scale) {
    Bin first = held_;
    if (valid_ & 0b0100) {
      held_ = operand_;
      if (operand_control_ & 1) {
        const Bin q = operand_control_ & 2 ? Bin{-operand_.re, -operand_.im} : operand_;
        held_ = {first.re - q.re, first.im - q.im};
        first = {first.re + q.re, first.im + q.im};
      }
    }
    if (!(valid_ & 0b1000)) return;
    const Bin scaled = {scale(first.re), scale(first.im)};
    overflow_ = fit_.excess(scaled.re, scaled.im) != 0;
    result_ = {fit_(scaled.re), fit_(scaled.im)};
  }

  Complex<Int128> product_;
  Bin operand_;
  Bin older_;
  Bin held_;
  Bin result_;
  std::uint32_t valid_ = 0;
  std::uint32_t product_control_ = 0;  // {reverse, join, unfold}
  std::uint32_t operand_control_ = 0;  // {reverse, join}
  bool overflow_ = false;
  Rounder<Int128> round_;
  Limiter<> fit_;
  std::vector<Rounder<>> scalings_;  // of each pass
  int width_;
  int fraction_bits_;
};

}  // namespace fftsim::real_factor
