// The butterflies, products and roundings that golden models share.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "models/config/fixed_point.h"
#include "models/fixed/arithmetic.h"
#include "models/fixed/coefficient.h"
#include "models/golden/common/frames.h"
#include "models/golden/tally.h"

namespace fftsim {

using Twiddle = Complex<std::int32_t>;

/// A rotation inside a butterfly keeps so many fraction bits.
inline constexpr int kRotationBits = 2;

/// Complex arithmetic that counts itself. `Product` holds a word times a coefficient.
template <class Product, class Word = std::int64_t>
struct Arithmetic {
  using Value = Complex<Word>;
  static constexpr std::uint64_t kFrames = kFramesIn<Word>;

  Operations operations;

  Value add(const Value& a, const Value& b) {
    operations.real_additions += 2 * kFrames;
    return {a.re + b.re, a.im + b.im};
  }

  Value subtract(const Value& a, const Value& b) { return add(a, {-b.re, -b.im}); }

  Complex<Product> multiply(const Value& a, const Twiddle& w) {
    operations.real_multiplications += 4 * kFrames;
    operations.real_additions += 2 * kFrames;
    return {product_of<Product>(a.re, w.re) - product_of<Product>(a.im, w.im),
            product_of<Product>(a.re, w.im) + product_of<Product>(a.im, w.re)};
  }

  /// a * w, for w = W_8 or W_8^3: both parts of w are equally large.
  Complex<Product> multiply_diagonal(const Value& a, const Twiddle& w, bool first_eighth) {
    operations.real_multiplications += 2 * kFrames;
    const Value sum = add(a, first_eighth ? Value{a.im, -a.re} : Value{-a.im, a.re});
    return {product_of<Product>(sum.re, w.re), product_of<Product>(sum.im, w.re)};
  }

  std::array<Value, 2> dft(const std::array<Value, 2>& x) {
    return {add(x[0], x[1]), subtract(x[0], x[1])};
  }

  std::array<Value, 4> dft(const std::array<Value, 4>& x) {
    const Value even_sum = add(x[0], x[2]);
    const Value even_difference = subtract(x[0], x[2]);
    const Value odd_sum = add(x[1], x[3]);
    const Value odd_difference = subtract(x[1], x[3]);
    const Value turned = {odd_difference.im, -odd_difference.re};
    return {add(even_sum, odd_sum), add(even_difference, turned), subtract(even_sum, odd_sum),
            subtract(even_difference, turned)};
  }

  /// a * W_Radix^power, with kRotationBits more fraction bits.
  template <std::size_t Radix>
  Value rotate(const Value& a, std::size_t power, const Twiddle& w, int twiddle_bits) {
    const std::size_t sixteenths = power * 16 / Radix;
    if (sixteenths == 0) return scaled_up(a, kRotationBits);
    if (sixteenths == 4) return scaled_up<Word>({a.im, -a.re}, kRotationBits);
    const Complex<Product> product =
        sixteenths % 2 == 0 ? multiply_diagonal(a, w, sixteenths == 2) : multiply(a, w);
    const OddRounder<Product> round(coefficient_fraction_bits(twiddle_bits) - kRotationBits);
    return {as_word<Word>(round(product.re)), as_word<Word>(round(product.im))};
  }

  /// A DFT of 8 or 16 points: 4-point DFTs, rotations, then 2- or 4-point DFTs.
  template <std::size_t Radix>
  std::array<Value, Radix> dft(const std::array<Value, Radix>& x, const Twiddle* rotations,
                               int twiddle_bits) {
    constexpr std::size_t kColumns = Radix / 4;
    std::array<std::array<Value, kColumns>, 4> rows;
#pragma GCC unroll 4
    for (std::size_t c = 0; c < kColumns; ++c) {
      const auto column = dft(
          std::array<Value, 4>{x[c], x[c + kColumns], x[c + 2 * kColumns], x[c + 3 * kColumns]});
#pragma GCC unroll 4
      for (std::size_t k = 0; k < 4; ++k) {
        rows[k][c] = rotate<Radix>(column[k], c * k, rotations[c * k], twiddle_bits);
      }
    }
    std::array<Value, Radix> bins;
#pragma GCC unroll 4
    for (std::size_t k = 0; k < 4; ++k) {
      const auto row = dft(rows[k]);
      for (std::size_t c = 0; c < kColumns; ++c) bins[k + 4 * c] = row[c];
    }
    return bins;
  }
};

/// Rounds results of the type `Exact` into the word of one block, and tallies them.
template <class Exact, class Word = std::int64_t>
class Requantizer {
 public:
  Requantizer(int shift, const FixedPoint& fixed, WordTally& tally)
      : rounder_(shift, fixed.rounding), limiter_(tally.width, fixed.overflow), tally_(tally) {}

  Complex<Word> round(const Complex<Exact>& value) const {
    return {as_word<Word>(rounder_(value.re)), as_word<Word>(rounder_(value.im))};
  }

  /// Few values are beyond all before them, so few need more than a glance.
  template <std::size_t Count>
  void fit(std::array<Complex<Word>, Count>& values) {
    const Word least = constant<Word>(tally_.least);
    const Word greatest = constant<Word>(tally_.greatest);
    Word beyond = {};
    for (const auto& [re, im] : values)
      beyond = beyond | (re - least) | (greatest - re) | (im - least) | (greatest - im);
    if constexpr (kIsEightFrames<Word>) {
      if (!any(beyond >> 31)) return;
    } else if (beyond >= 0) {
      return;
    }
    values = fitted(values);
  }

  /// Both, for one value.
  Complex<Word> operator()(const Complex<Exact>& value) {
    std::array<Complex<Word>, 1> result = {round(value)};
    fit(result);
    return result[0];
  }

 private:
  template <class Values>
  [[gnu::noinline]] Values fitted(Values values) {
    for (auto& [re, im] : values) {
      for (Word* part : {&re, &im}) {
        if constexpr (kIsEightFrames<Word>) {
          *part = Word::generate([&](int frame) { return fit((*part)[frame]); });
        } else {
          *part = fit(*part);
        }
      }
    }
    return values;
  }

  std::int64_t fit(std::int64_t value) {
    const std::int64_t word = limiter_(value);
    if (word != value) ++tally_.overflows;
    tally_.least = std::min(tally_.least, word);
    tally_.greatest = std::max(tally_.greatest, word);
    return word;
  }

  Rounder<Exact> rounder_;
  Limiter<> limiter_;
  WordTally& tally_;
};

}  // namespace fftsim
