// The DFTs of 3 and 5 points. Cosines act on the sums of mirrored samples, and sines on their
// differences. Each is a part of a block, which says with `loads` which of its registers move.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>

#include "models/blocks/part.h"
#include "models/config/mixed_radix.h"
#include "models/fixed/coefficient.h"

namespace fftsim::mixed_radix {

template <class Words>
ComplexLanes<Words> operator+(const ComplexLanes<Words>& a, const ComplexLanes<Words>& b) {
  return {a.re + b.re, a.im + b.im};
}
template <class Words>
ComplexLanes<Words> operator-(const ComplexLanes<Words>& a, const ComplexLanes<Words>& b) {
  return {a.re - b.re, a.im - b.im};
}
template <class Words>
ComplexLanes<Words> operator<<(const ComplexLanes<Words>& a, int bits) {
  return {a.re << bits, a.im << bits};
}

/// The formats of both, and their last register. Products are exact, and the results are rounded to
/// odd at the stage's fraction bits.
template <class Lanes, int Radix>
class DftResults {
 public:
  using Word = ComplexLanes<Lanes>;
  using Points = std::array<Word, Radix>;

  const Points& results() const { return results_; }

 protected:
  using Exact = ComplexLanes<Products<Lanes>>;

  DftResults(const Stage& stage, int twiddle_bits)
      : width_(stage.in_width),
        twiddle_bits_(twiddle_bits),
        fraction_bits_(stage.fraction_bits),
        exact_bits_(std::max(coefficient_fraction_bits(twiddle_bits), fraction_bits_)),
        round_(exact_bits_ - fraction_bits_) {}

  /// Rounded as a twiddle is, and with the fraction bits of a product.
  Lanes coefficient(double value) const {
    const int bits = coefficient_fraction_bits(twiddle_bits_);
    return Lanes::all(std::lround(std::ldexp(value, bits)) << (exact_bits_ - bits));
  }

  static Exact times(const Word& x, const Lanes& factor) {
    return {multiply(x.re, factor), multiply(x.im, factor)};
  }

  /// `x` / 2^bits.
  Exact exactly(const Word& x, int bits) const {
    return Exact{widen(x.re), widen(x.im)} << (exact_bits_ - bits);
  }

  void load_total(const Word& total) { results_[0] = total << fraction_bits_; }

  /// Results k and Radix - k are even - j odd and even + j odd.
  void load_mirrored(int k, const Exact& even, const Exact& odd) {
    results_[k] = {rounded(even.re + odd.im), rounded(even.im - odd.re)};
    results_[Radix - k] = {rounded(even.re - odd.im), rounded(even.im + odd.re)};
  }

  /// A word that has grown by so many bits.
  void list_grown(RegisterList& list, const std::string& name, const Word& word, int growth) const {
    list_parts(list, name, word, width_ + growth);
  }
  void list_exact(RegisterList& list, const std::string& name, const Exact& word) const {
    list_parts(list, name, word, width_ + ceil_log2(Radix) + exact_bits_);
  }
  void list_results(RegisterList& list) const {
    for (int k = 0; k < Radix; ++k) {
      list_word(list, "result[" + std::to_string(k) + "].", results_[k],
                width_ + ceil_log2(Radix) + fraction_bits_);
    }
  }

 private:
  template <class Words>
  static void list_parts(RegisterList& list, const std::string& name,
                         const ComplexLanes<Words>& word, int width) {
    for (const int part : {0, 1}) {
      const Field field = {(part == 0 ? word.re : word.im).address(0),
                           sizeof(typename Words::Element), width};
      list.registers.push_back({"part[" + std::to_string(part) + "]." + name + "_q", field, true});
    }
  }

  Lanes rounded(const Products<Lanes>& value) const { return narrow<Lanes>(round_(value)); }

  int width_;
  int twiddle_bits_;
  int fraction_bits_;
  int exact_bits_;
  OddRounder<Products<Lanes>> round_;
  Points results_;
};

template <class Lanes, int Radix>
class SmallDft;

/// Latency: 3 clocks.
template <class Lanes>
class SmallDft<Lanes, 3> : public DftResults<Lanes, 3> {
  using Base = DftResults<Lanes, 3>;
  using Word = typename Base::Word;

 public:
  static constexpr int kLatency = 3;

  SmallDft(const Stage& stage, int twiddle_bits)
      : Base(stage, twiddle_bits), sine_120_(this->coefficient(std::sin(kTurn / 3))) {}

  /// `point(n)` gives the inputs.
  template <class Point>
  void step(std::uint32_t loads, const Point& point) {
    if ((loads & 4U) != 0) {
      this->load_total(total_);
      this->load_mirrored(1, this->exactly(twice_even_, 1), odd_);
    }
    if ((loads & 2U) != 0) {
      total_ = first_ + sum_;
      twice_even_ = (first_ << 1) - sum_;
      odd_ = Base::times(difference_, sine_120_);
    }
    if ((loads & 1U) != 0) {
      first_ = point(0);
      sum_ = point(1) + point(2);
      difference_ = point(1) - point(2);
    }
  }

  void list_registers(RegisterList& list) const {
    this->list_grown(list, "first", first_, 0);
    this->list_grown(list, "sum", sum_, 1);
    this->list_grown(list, "difference", difference_, 1);
    this->list_grown(list, "total", total_, 2);
    this->list_grown(list, "twice_even", twice_even_, 2);
    this->list_exact(list, "odd", odd_);
    this->list_results(list);
  }

 private:
  Word first_, sum_, difference_;
  Word total_, twice_even_;
  typename Base::Exact odd_;
  Lanes sine_120_;
};

/// The two cosines lie sqrt(5) / 4 either side of -1/4, so they take one product. Latency: 5
/// clocks.
template <class Lanes>
class SmallDft<Lanes, 5> : public DftResults<Lanes, 5> {
  using Base = DftResults<Lanes, 5>;
  using Word = typename Base::Word;
  using Exact = typename Base::Exact;

 public:
  static constexpr int kLatency = 5;

  SmallDft(const Stage& stage, int twiddle_bits)
      : Base(stage, twiddle_bits),
        sine_72_(this->coefficient(std::sin(kTurn / 5))),
        sine_144_(this->coefficient(std::sin(2 * kTurn / 5))),
        half_span_(this->coefficient(std::sqrt(5.0) / 4)) {}

  /// `point(n)` gives the inputs.
  template <class Point>
  void step(std::uint32_t loads, const Point& point) {
    if ((loads & 16U) != 0) {
      this->load_total(held_total_);
      this->load_mirrored(1, even1_, odd1_);
      this->load_mirrored(2, even2_, odd2_);
    }
    if ((loads & 8U) != 0) {
      const Exact mean = this->exactly(four_means_, 2);
      held_total_ = total_;
      even1_ = mean + swing_;
      even2_ = mean - swing_;
      odd1_ = outer_72_ + inner_144_;
      odd2_ = outer_144_ - inner_72_;
    }
    if ((loads & 4U) != 0) {
      total_ = held_first_ + sum_;
      four_means_ = (held_first_ << 2) - sum_;
      swing_ = Base::times(spread_, half_span_);
      outer_72_ = Base::times(held_outer_, sine_72_);
      outer_144_ = Base::times(held_outer_, sine_144_);
      inner_72_ = Base::times(held_inner_, sine_72_);
      inner_144_ = Base::times(held_inner_, sine_144_);
    }
    if ((loads & 2U) != 0) {
      held_first_ = first_;
      sum_ = outer_sum_ + inner_sum_;
      spread_ = outer_sum_ - inner_sum_;
      held_outer_ = outer_;
      held_inner_ = inner_;
    }
    if ((loads & 1U) != 0) {
      first_ = point(0);
      outer_sum_ = point(1) + point(4);
      inner_sum_ = point(2) + point(3);
      outer_ = point(1) - point(4);
      inner_ = point(2) - point(3);
    }
  }

  void list_registers(RegisterList& list) const {
    this->list_grown(list, "first", first_, 0);
    this->list_grown(list, "outer_sum", outer_sum_, 1);
    this->list_grown(list, "inner_sum", inner_sum_, 1);
    this->list_grown(list, "outer", outer_, 1);
    this->list_grown(list, "inner", inner_, 1);
    this->list_grown(list, "held_first", held_first_, 0);
    this->list_grown(list, "sum", sum_, 2);
    this->list_grown(list, "spread", spread_, 2);
    this->list_grown(list, "held_outer", held_outer_, 1);
    this->list_grown(list, "held_inner", held_inner_, 1);
    this->list_grown(list, "total", total_, 3);
    this->list_grown(list, "four_means", four_means_, 3);
    this->list_exact(list, "swing", swing_);
    this->list_exact(list, "outer_72", outer_72_);
    this->list_exact(list, "outer_144", outer_144_);
    this->list_exact(list, "inner_72", inner_72_);
    this->list_exact(list, "inner_144", inner_144_);
    this->list_grown(list, "held_total", held_total_, 3);
    this->list_exact(list, "even1", even1_);
    this->list_exact(list, "even2", even2_);
    this->list_exact(list, "odd1", odd1_);
    this->list_exact(list, "odd2", odd2_);
    this->list_results(list);
  }

 private:
  // A line for each clock. Outer is of the points 1 and 4, and inner of 2 and 3.
  Word first_, outer_sum_, inner_sum_, outer_, inner_;
  Word held_first_, sum_, spread_, held_outer_, held_inner_;
  Word total_, four_means_;
  Exact swing_, outer_72_, outer_144_, inner_72_, inner_144_;
  Word held_total_;
  Exact even1_, even2_, odd1_, odd2_;
  Lanes sine_72_, sine_144_, half_span_;
};

}  // namespace fftsim::mixed_radix
