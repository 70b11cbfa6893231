// The butterflies, products and roundings that golden models share.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "models/config/fixed_point.h"
#include "models/fixed/arithmetic.h"
#include "models/fixed/coefficient.h"
#include "models/golden/tally.h"

namespace fftsim {

using Twiddle = Complex<std::int32_t>;

/// A rotation inside a butterfly keeps so many fraction bits.
inline constexpr int kRotationBits = 2;

/// Complex arithmetic that counts itself. `Product` holds a word times a coefficient.
template <class Product>
struct Arithmetic {
  Operations operations;

  Bin add(const Bin& a, const Bin& b) {
    operations.real_additions += 2;
    return {a.re + b.re, a.im + b.im};
  }

  Bin subtract(const Bin& a, const Bin& b) { return add(a, {-b.re, -b.im}); }

  Complex<Product> multiply(const Bin& a, const Twiddle& w) {
    operations.real_multiplications += 4;
    operations.real_additions += 2;
    return {Product{a.re} * w.re - Product{a.im} * w.im,
            Product{a.re} * w.im + Product{a.im} * w.re};
  }

  /// a * w, for w = W_8 or W_8^3: both parts of w are equally large.
  Complex<Product> multiply_diagonal(const Bin& a, const Twiddle& w, bool first_eighth) {
    operations.real_multiplications += 2;
    const Bin sum = add(a, first_eighth ? Bin{a.im, -a.re} : Bin{-a.im, a.re});
    return {Product{sum.re} * w.re, Product{sum.im} * w.re};
  }

  std::array<Bin, 2> dft(const std::array<Bin, 2>& x) {
    return {add(x[0], x[1]), subtract(x[0], x[1])};
  }

  std::array<Bin, 4> dft(const std::array<Bin, 4>& x) {
    const Bin even_sum = add(x[0], x[2]);
    const Bin even_difference = subtract(x[0], x[2]);
    const Bin odd_sum = add(x[1], x[3]);
    const Bin odd_difference = subtract(x[1], x[3]);
    const Bin turned = {odd_difference.im, -odd_difference.re};
    return {add(even_sum, odd_sum), add(even_difference, turned), subtract(even_sum, odd_sum),
            subtract(even_difference, turned)};
  }

  /// a * W_Radix^power, with kRotationBits more fraction bits.
  template <std::size_t Radix>
  Bin rotate(const Bin& a, std::size_t power, const Twiddle& w, int twiddle_bits) {
    constexpr std::int64_t kOne = power_of_two(kRotationBits);
    const std::size_t sixteenths = power * 16 / Radix;
    if (sixteenths == 0) return {a.re * kOne, a.im * kOne};
    if (sixteenths == 4) return {a.im * kOne, -a.re * kOne};
    const Complex<Product> product =
        sixteenths % 2 == 0 ? multiply_diagonal(a, w, sixteenths == 2) : multiply(a, w);
    const OddRounder<Product> round(coefficient_fraction_bits(twiddle_bits) - kRotationBits);
    return {static_cast<std::int64_t>(round(product.re)),
            static_cast<std::int64_t>(round(product.im))};
  }

  /// A DFT of 8 or 16 points: 4-point DFTs, rotations, then 2- or 4-point DFTs.
  template <std::size_t Radix>
  std::array<Bin, Radix> dft(const std::array<Bin, Radix>& x, const Twiddle* rotations,
                             int twiddle_bits) {
    constexpr std::size_t kColumns = Radix / 4;
    std::array<std::array<Bin, kColumns>, 4> rows;
#pragma GCC unroll 4
    for (std::size_t c = 0; c < kColumns; ++c) {
      const auto column =
          dft(std::array<Bin, 4>{x[c], x[c + kColumns], x[c + 2 * kColumns], x[c + 3 * kColumns]});
#pragma GCC unroll 4
      for (std::size_t k = 0; k < 4; ++k) {
        rows[k][c] = rotate<Radix>(column[k], c * k, rotations[c * k], twiddle_bits);
      }
    }
    std::array<Bin, Radix> bins;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < 4; ++k) {
      const auto row = dft(rows[k]);
      for (std::size_t c = 0; c < kColumns; ++c) bins[k + 4 * c] = row[c];
    }
    return bins;
  }
};

/// Rounds results into the word of one block, and tallies them.
template <class Word>
class Requantizer {
 public:
  Requantizer(int shift, const FixedPoint& fixed, WordTally& tally)
      : rounder_(shift, fixed.rounding), limiter_(tally.width, fixed.overflow), tally_(tally) {}

  Bin round(const Complex<Word>& value) const {
    return {static_cast<std::int64_t>(rounder_(value.re)),
            static_cast<std::int64_t>(rounder_(value.im))};
  }

  /// Few values are beyond all before them, so few need more than a glance.
  template <std::size_t Count>
  void fit(std::array<Bin, Count>& values) {
    std::int64_t beyond = 0;
    for (const Bin& value : values) {
      for (const std::int64_t part : {value.re, value.im})
        beyond |= (part - tally_.least) | (tally_.greatest - part);
    }
    if (beyond >= 0) return;
    for (Bin& value : values) value = {fit(value.re), fit(value.im)};
  }

 private:
  std::int64_t fit(std::int64_t value) {
    const std::int64_t word = limiter_(value);
    if (word != value) ++tally_.overflows;
    tally_.least = std::min(tally_.least, word);
    tally_.greatest = std::max(tally_.greatest, word);
    return word;
  }

  Rounder<Word> rounder_;
  Limiter<> limiter_;
  WordTally& tally_;
};

}  // namespace fftsim
