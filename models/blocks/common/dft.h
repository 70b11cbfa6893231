// DFTs across neighbouring lanes. Each leaves its bins in bit-reversed order.
#pragma once

#include <cstdint>

#include "models/blocks/common/partial_products.h"
#include "models/blocks/register_list.h"
#include "models/fixed/coefficient.h"
#include "models/fixed/lanes.h"

namespace fftsim {

/// Fraction bits that the rotations inside a DFT of 8 or 16 points add to its bins.
inline constexpr int kRotationFractionBits = 2;

/// The fraction bits of a rotation's product that are not kept.
constexpr int dropped_bits(int twiddle_bits) {
  return coefficient_fraction_bits(twiddle_bits) - kRotationFractionBits;
}

/// Sums and differences of the lanes that lie Distance apart; the sum goes to the lower lane.
template <int Distance, class Lanes>
ComplexLanes<Lanes> dft2(const ComplexLanes<Lanes>& x) {
  constexpr Lanes kSigns =
      Lanes::generate([](int lane) { return (lane & Distance) != 0 ? -1 : 1; });
  return {x.re.template swapped<Distance>() + x.re.signed_by(kSigns),
          x.im.template swapped<Distance>() + x.im.signed_by(kSigns)};
}

template <int Stride>
constexpr bool is_fourth_input(int lane) {
  return lane / Stride % 4 == 3;
}

/// 4-point DFTs of the lanes that lie Stride apart: bins 0, 2, 1, 3 replace inputs 0, 1, 2, 3.
template <int Stride, class Lanes>
ComplexLanes<Lanes> dft4(const ComplexLanes<Lanes>& x) {
  const auto [re, im] = dft2<2 * Stride>(x);
  return dft2<Stride, Lanes>({re.template with<is_fourth_input<Stride>>(im),
                              im.template with<is_fourth_input<Stride>>(-re)});
}

/// 8-point DFTs, with two registers:
///   1. 4-point DFTs of the even and of the odd inputs; the sums for the rotations by (+-1 - j);
///   2. the four multiplications by 1 / sqrt(2);
/// and one more adder combines the halves.
template <class Lanes>
class Dft8 {
 public:
  Dft8(int width, int twiddle_bits) : rounder_(dropped_bits(twiddle_bits)), width_(width) {
    const int one = twiddle(0, 8, twiddle_bits).re;
    const int root_half = twiddle(1, 8, twiddle_bits).re;
    factors_.re =
        Lanes::generate([&](int lane) { return eighths(lane) % 2 == 0 ? one : root_half; });
    factors_.im = factors_.re.template with<turns<3>>(-factors_.re);
  }

  /// Bit i of `loads` enables register i.
  void tick(std::uint32_t loads, const ComplexLanes<Lanes>& x) {
    if ((loads & 2U) != 0) {
      rotated_ = {narrow<Lanes>(rounder_(multiply(sums_.re, factors_.re))),
                  narrow<Lanes>(rounder_(multiply(sums_.im, factors_.im)))};
    }
    if ((loads & 1U) != 0) {
      const auto [re, im] = dft4<2>(x);
      const Lanes sum = re + im;
      const Lanes difference = im - re;
      sums_ = {by_eighths(re, sum, im, difference), by_eighths(im, difference, -re, sum)};
    }
  }

  ComplexLanes<Lanes> bins() const { return dft2<1>(rotated_); }

  void list_registers(RegisterList& list) const {
    list.add_lanes("sum_", sums_, width_ + 3);
    list.add_lanes("rotated_", rotated_, width_ + 3 + kRotationFractionBits);
  }

 private:
  /// A lane is rotated by so many eighths of a turn.
  static constexpr int eighths(int lane) { return lane % 2 * reverse_bits(lane / 2, 2); }

  template <int Eighths>
  static constexpr bool turns(int lane) {
    return eighths(lane) == Eighths;
  }

  static Lanes by_eighths(const Lanes& none, const Lanes& one, const Lanes& two,
                          const Lanes& three) {
    return none.template with<turns<1>>(one).template with<turns<2>>(two).template with<turns<3>>(
        three);
  }

  ComplexLanes<Lanes> sums_;
  ComplexLanes<Lanes> rotated_;
  ComplexLanes<Lanes> factors_;
  OddRounder<Products<Lanes>> rounder_;
  int width_;
};

/// A 16-point DFT as 4 x 4, with three registers:
///   1. 4-point DFTs of every fourth input;
///   2. their products with the constants c + js;
///   3. the sums of the products;
/// and 4-point DFTs of neighbouring lanes follow.
template <class Lanes>
class Dft16 {
 public:
  Dft16(int width, int twiddle_bits)
      : constants_{Lanes::generate(
                       [&](int i) { return twiddle(sixteenths(i), 16, twiddle_bits).re; }),
                   Lanes::generate(
                       [&](int i) { return twiddle(sixteenths(i), 16, twiddle_bits).im; })},
        rounder_(dropped_bits(twiddle_bits)),
        width_(width),
        dropped_(dropped_bits(twiddle_bits)) {}

  /// Bit i of `loads` enables register i.
  void tick(std::uint32_t loads, const ComplexLanes<Lanes>& x) {
    if ((loads & 4U) != 0) rotated_ = products_.sum(rounder_);
    if ((loads & 2U) != 0) products_ = PartialProducts<Lanes>::of(sums_, constants_);
    if ((loads & 1U) != 0) sums_ = dft4<4>(x);
  }

  ComplexLanes<Lanes> bins() const { return dft4<1>(rotated_); }

  void list_registers(RegisterList& list) const {
    const int rotated_width = width_ + 3 + kRotationFractionBits;
    // The hardware has no register for a product by 0, or by an s that is as large as c.
    const auto has_c = [](int lane) { return sixteenths(lane) != 4; };
    const auto has_s = [](int lane) { return sixteenths(lane) == 4 || sixteenths(lane) % 2 == 1; };
    list.add_lanes("sum_", sums_, width_ + 2);
    products_.list_registers(list, rotated_width + dropped_, has_c, has_s);
    list.add_lanes("rotated_", rotated_, rotated_width);
  }

 private:
  static constexpr int sixteenths(int lane) { return lane % 4 * reverse_bits(lane / 4, 2); }

  PartialProducts<Lanes> products_;
  ComplexLanes<Lanes> sums_;
  ComplexLanes<Lanes> rotated_;
  ComplexLanes<Lanes> constants_;
  OddRounder<Products<Lanes>> rounder_;
  int width_;
  int dropped_;
};

}  // namespace fftsim
