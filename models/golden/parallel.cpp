#include "models/golden/parallel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <utility>

#include "models/fixed/arithmetic.h"
#include "models/fixed/coefficient.h"

namespace fftsim::parallel {
namespace {

using Twiddle = Complex<std::int32_t>;

/// A rotation inside a butterfly keeps so many fraction bits.
constexpr int kRotationBits = 2;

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

/// The inverse DFT is the forward one with re and im exchanged on both sides.
template <std::size_t Count>
void exchange_parts(std::array<Bin, Count>& values) {
  for (Bin& value : values) std::swap(value.re, value.im);
}

}  // namespace

GoldenModel::GoldenModel(const Config& config) : config_(config) {
  config.validate();
  scratch_.resize(config.size);
  const int bits = config.fixed.twiddle_bits;
  for (const Stage& stage : config.stages()) {
    Pass pass{stage, {}, {}};
    const int points = 1 << stage.done_bits;
    for (int bin = 0; bin < points / stage.radix(); ++bin) {
      const std::int64_t step = is_mirrored(stage, bin) ? bin - config.groups() : bin;
      for (int a = 0; a < stage.radix(); ++a) {
        pass.twiddles.push_back(twiddle((config.inverse ? -a : a) * step, points, bits));
      }
    }
    for (int a = 0; a < stage.radix(); ++a)
      pass.rotations.push_back(twiddle(a, stage.radix(), bits));
    passes_.push_back(std::move(pass));

    if (stage.number > 1) {
      tally_.words.push_back({stage.twiddle_name("twiddle_multiplier"), stage.in_width});
    }
    tally_.words.push_back({stage.name("butterfly"), stage.out_width});
  }
}

bool GoldenModel::transform(const Sample* samples, Bin* bins) {
  const std::uint64_t overflows_before = overflows();
  Bin* from = passes_.size() % 2 == 0 ? bins : scratch_.data();
  Bin* to = passes_.size() % 2 == 0 ? scratch_.data() : bins;
  for (int n = 0; n < config_.size; ++n) from[n] = {samples[n].re, samples[n].im};
  for (const Pass& pass : passes_) {
    const int operand_bits = pass.stage.in_width + std::max(0, -pass.stage.shift) + 3;
    if (operand_bits + config_.fixed.twiddle_bits >= 64) {
      run<Int128>(pass, from, to);
    } else {
      run<std::int64_t>(pass, from, to);
    }
    std::swap(from, to);
  }
  return overflows() != overflows_before;
}

template <class Product>
void GoldenModel::run(const Pass& pass, const Bin* from, Bin* to) {
  switch (pass.stage.radix()) {
    case 2:
      return run<Product, 2>(pass, from, to);
    case 4:
      return run<Product, 4>(pass, from, to);
    case 8:
      return run<Product, 8>(pass, from, to);
    default:
      return run<Product, 16>(pass, from, to);
  }
}

// Before a pass, `from[k * count + r]` is bin k of the transform of x(r), x(r + count), ...
// The pass combines them, Radix at a time, into transforms that are Radix times as long.
template <class Product, int Radix>
void GoldenModel::run(const Pass& pass, const Bin* from, Bin* to) {
  const Stage& stage = pass.stage;
  const FixedPoint& fixed = config_.fixed;
  const std::ptrdiff_t points = (1 << stage.done_bits) / Radix;
  const std::ptrdiff_t count = config_.size >> stage.done_bits;
  const bool twiddled = stage.number > 1;
  const bool inverse = config_.inverse;
  const int twiddle_bits = fixed.twiddle_bits;
  const int appended = std::max(0, -stage.shift);

  WordTally* butterfly_word = &tally_.words[2 * static_cast<std::size_t>(stage.number - 1)];
  Requantizer<Product> products(coefficient_fraction_bits(twiddle_bits), fixed,
                                butterfly_word[twiddled ? -1 : 0]);
  Requantizer<std::int64_t> bins(stage.shift + appended + (Radix > 4 ? kRotationBits : 0), fixed,
                                 *butterfly_word);
  Arithmetic<Product> arithmetic{tally_.operations};

  for (std::ptrdiff_t k = 0; k < points; ++k) {
    const Twiddle* twiddles = &pass.twiddles[k * Radix];
    const bool mirrored = is_mirrored(stage, static_cast<int>(k));
    for (std::ptrdiff_t r = 0; r < count; ++r) {
      std::array<Bin, Radix> x;
      for (int a = 0; a < Radix; ++a) x[a] = from[(k * Radix + a) * count + r];
      if (twiddled) {
        for (int a = 1; a < Radix; ++a)
          x[a] = products.round(arithmetic.multiply(x[a], twiddles[a]));
        products.fit(x);
      }
      if (appended > 0) {
        for (Bin& value : x)
          value = {value.re * power_of_two(appended), value.im * power_of_two(appended)};
      }
      if (inverse) exchange_parts(x);
      if constexpr (Radix > 4) {
        x = arithmetic.dft(x, pass.rotations.data(), twiddle_bits);
      } else {
        x = arithmetic.dft(x);
      }
      if (inverse) exchange_parts(x);
      for (Bin& value : x) value = bins.round(value);
      bins.fit(x);
      if (mirrored) std::rotate(x.begin(), x.begin() + 1, x.end());
      for (int q = 0; q < Radix; ++q) to[(k + points * q) * count + r] = x[q];
    }
  }
  tally_.operations = arithmetic.operations;
}

bool GoldenModel::is_mirrored(const Stage& stage, int bin) const {
  return config_.mirrored && stage.last && bin > config_.groups() / 2;
}

std::uint64_t GoldenModel::overflows() const {
  std::uint64_t total = 0;
  for (const WordTally& word : tally_.words) total += word.overflows;
  return total;
}

// Every partial result is at most the sum of the magnitudes of its inputs, which is at most the
// norm of the exact frame. So coefficient errors scale with that norm, and roundings add to it.
ErrorBound error_bound(const Config& config) {
  const double gain = 1 + twiddle_error_bound(config.fixed.twiddle_bits);
  const double rounding = config.fixed.rounding_error_bound();
  double total_gain = 1;
  double error = 0;  // in LSBs of the current word
  for (const Stage& stage : config.stages()) {
    if (stage.number > 1) {
      total_gain *= gain;
      error = error * gain + rounding;
    }
    error *= stage.radix();
    if (stage.radix() > 4) {
      total_gain *= gain;
      const int rotations = stage.radix() / 4 - 1;
      const double rotation_lsb = std::ldexp(1.0, std::min(0, stage.shift) - kRotationBits);
      error = error * gain + rotations * std::sqrt(2.0) * rotation_lsb;
    }
    error = std::ldexp(error, -stage.shift) + rounding;
  }
  return {error, total_gain - 1};
}

double twiddle_noise(const Config& config) {
  const int bits = config.fixed.twiddle_bits;
  const auto mean_error_power = [bits](int rows, int columns) {
    double power = 0;
    for (int row = 0; row < rows; ++row) {
      for (int column = 0; column < columns; ++column) {
        const int k = row * column;
        const int n = rows * columns;
        const Twiddle word = twiddle(k, n, bits);
        const auto rounded = std::complex<double>(word.re, word.im) /
                             std::ldexp(1.0, coefficient_fraction_bits(bits));
        power += std::norm(rounded - std::polar(1.0, -kTurn * k / n));
      }
    }
    return power / (rows * columns);
  };
  double noise = 0;
  for (const Stage& stage : config.stages()) {
    noise += mean_error_power(1 << (stage.done_bits - stage.radix_bits), stage.radix());
    if (stage.radix() > 4) noise += mean_error_power(4, stage.radix() / 4);
  }
  return noise;
}

}  // namespace fftsim::parallel
