#include "models/golden/prime.h"

#include <algorithm>
#include <cmath>
#include <complex>

#include "models/fixed/coefficient.h"
#include "models/fixed/lanes.h"

namespace fftsim::prime {
namespace {

// Places in the tally. The combiner is last in both variants.
constexpr int kAccumulator = 0;
constexpr int kComplexFilter = 1;
constexpr int kPreAdder = 1;
constexpr int kCosineFilter = 2;
constexpr int kSineFilter = 3;

Bin widened(const Sample& sample) { return {sample.re, sample.im}; }

/// A sum of products, and how many they were.
struct Dot {
  Bin sum;
  std::size_t terms = 0;
};

/// Each of `count` taps times its word.
Dot dot(const std::int32_t* re, const std::int32_t* im, const std::int32_t* taps,
        std::size_t count) {
  Dot result;
  for (std::size_t i = 0; i < count; ++i) {
    const std::int64_t tap = taps[i];
    result = {{result.sum.re + re[i] * tap, result.sum.im + im[i] * tap}, result.terms + 1};
  }
  return result;
}

using EightWords = NarrowLanes<8>;

/// The same, where zeros fill the last eight of the taps. Nearly all of a run's checking is here.
FFTSIM_SIMD_TARGET FFTSIM_INLINE_CALLEES Dot dot_by_eights(const std::int32_t* re,
                                                           const std::int32_t* im,
                                                           const std::int32_t* taps,
                                                           std::size_t count) {
  const auto eight_from = [](const std::int32_t* words) {
    using Stored [[gnu::aligned(4)]] = EightWords::Part;
    EightWords eight;
    eight.parts[0] = *reinterpret_cast<const Stored*>(words);
    return eight;
  };
  const auto total_of = [](const Products<EightWords>& terms) {
    const auto four = terms.parts[0] + terms.parts[1];
    return static_cast<std::int64_t>(four[0] + four[1] + four[2] + four[3]);
  };
  ComplexLanes<Products<EightWords>> sums;
  std::size_t terms = 0;
  for (std::size_t i = 0; i < count; i += EightWords::kLanes) {
    const EightWords factors = eight_from(taps + i);
    sums = {sums.re + multiply(eight_from(re + i), factors),
            sums.im + multiply(eight_from(im + i), factors)};
    terms += std::min<std::size_t>(EightWords::kLanes, count - i);
  }
  return {{total_of(sums.re), total_of(sums.im)}, terms};
}

void note(WordTally& word, const Bin& value) {
  word.least = std::min({word.least, value.re, value.im});
  word.greatest = std::max({word.greatest, value.re, value.im});
}

/// Rounded minus true, for the coefficients W^1 to W^(N - 1).
std::vector<std::complex<double>> coefficient_errors(const Config& config) {
  std::vector<std::complex<double>> errors;
  const double lsb = std::ldexp(1.0, -config.fraction_bits());
  for (int n = 1; n < config.size; ++n) {
    const Complex<std::int32_t> word = twiddle(n, config.size, config.fixed.twiddle_bits);
    errors.push_back(std::complex<double>(word.re, word.im) * lsb -
                     std::polar(1.0, -kTurn * n / config.size));
  }
  return errors;
}

}  // namespace

GoldenModel::GoldenModel(const Config& config)
    : config_(config.validated()),
      cut_(config.dropped_bits(), config.fixed.rounding),
      round_(config.kept_bits(), config.fixed.rounding),
      round_scaled_(config.kept_bits() + config.scale_fraction_bits(), config.fixed.rounding),
      fit_(config.output_bits(), config.fixed.overflow),
      scale_word_(config.scale_word()) {
  for (int i = 0, power = 1; i < config.size - 1; ++i, power = power * config.root % config.size)
    powers_.push_back(power);
  for (int r = config.taps() - 1; r >= 0; --r) {
    const Complex<std::int32_t> w = twiddle(powers_[r], config.size, config.fixed.twiddle_bits);
    cosines_.push_back(w.re);
    sines_.push_back(-w.im);
  }
  // Zeros fill the last eight of the taps.
  const std::size_t padding = -cosines_.size() % EightWords::kLanes;
  cosines_.resize(cosines_.size() + padding);
  sines_.resize(cosines_.size());
  const std::vector<std::int32_t> zeros(2 * powers_.size() + padding);
  b_ = s_ = d_ = {zeros, zeros};
  for (int bin = 0, place = 0; bin < config.size; ++bin) {
    places_.push_back(config.wants(bin) ? place++ : -1);
  }

  tally_.words = {{"accumulator", config.fixed.data_bits + config.size_bits()}};
  if (config.split()) {
    tally_.words.push_back({"pre_adder", config.ring_bits()});
    tally_.words.push_back({"cosine_filter", config.sum_bits()});
    tally_.words.push_back({"sine_filter", config.sum_bits()});
  } else {
    tally_.words.push_back({"complex_filter", config.sum_bits()});
  }
  tally_.words.push_back({"combiner", config.output_bits()});
}

bool GoldenModel::transform(const Sample* samples, Bin* bins) {
  const std::uint64_t overflows = tally_.words.back().overflows;
  Bin sum = widened(samples[0]);
  note(tally_.words[kAccumulator], sum);
  for (int n = 1; n < config_.size; ++n) {
    sum = add(sum, widened(samples[n]));
    note(tally_.words[kAccumulator], sum);
  }
  if (wants(0)) give(0, cut(aligned(sum)), bins);

  if (config_.split()) {
    convolve_split(samples, bins);
  } else {
    convolve_rader(samples, bins);
  }
  return tally_.words.back().overflows > overflows;
}

// Half way round, g^M = -1. So s repeats after M places and d changes sign, as do cos and sin.
void GoldenModel::convolve_split(const Sample* a, Bin* bins) {
  const int m = config_.taps();
  for (int q = 0; q < m; ++q) {
    const Bin b = widened(permuted(a, q));
    const Bin mirror = widened(permuted(a, q + m));
    const Bin s = add(b, mirror);
    const Bin d = subtract(b, mirror);
    note(tally_.words[kPreAdder], s);
    note(tally_.words[kPreAdder], d);
    for (int half = 0; half < 4; ++half) {
      s_.set(q + half * m, s);
      d_.set(q + half * m, half % 2 == 0 ? d : Bin{-d.re, -d.im});
    }
  }

  for (int p = 0; p < m; ++p) {
    const int n = powers_[p];
    if (!wants(n) && !wants(config_.size - n)) continue;
    const Bin u = filter(s_, p, cosines_);
    const Bin v = filter(d_, p, sines_);
    note(tally_.words[kCosineFilter], u);
    note(tally_.words[kSineFilter], v);

    const Bin even = cut(add(aligned(widened(a[0])), u));
    const Bin jv = turned(cut(v));
    if (wants(n)) give(n, subtract(even, jv), bins);
    if (wants(config_.size - n)) give(config_.size - n, add(even, jv), bins);
  }
}

void GoldenModel::convolve_rader(const Sample* a, Bin* bins) {
  const int length = config_.taps();
  for (int q = 0; q < 2 * length; ++q) b_.set(q, widened(permuted(a, q < length ? q : q - length)));

  for (int p = 0; p < length; ++p) {
    if (!wants(powers_[p])) continue;
    const Bin sum = subtract(filter(b_, p, cosines_), turned(filter(b_, p, sines_)));
    note(tally_.words[kComplexFilter], sum);
    give(powers_[p], cut(add(aligned(widened(a[0])), sum)), bins);
  }
}

Bin GoldenModel::filter(const Sequence& x, int p, const std::vector<std::int32_t>& taps) {
  const std::size_t count = config_.taps();
  const std::size_t first = powers_.size() + p + 1 - count;
  const auto [sum, terms] = simd::available()
                                ? dot_by_eights(&x.re[first], &x.im[first], taps.data(), count)
                                : dot(&x.re[first], &x.im[first], taps.data(), count);
  tally_.operations.real_multiplications += 2 * terms;
  tally_.operations.real_additions += 2 * (terms - 1);  // the first product joins nothing
  return sum;
}

void GoldenModel::Sequence::set(int place, const Bin& value) {
  re[place] = static_cast<std::int32_t>(value.re);
  im[place] = static_cast<std::int32_t>(value.im);
}

const Sample& GoldenModel::permuted(const Sample* a, int i) const {
  return a[powers_[i == 0 ? 0 : powers_.size() - i]];
}

Bin GoldenModel::add(const Bin& a, const Bin& b) {
  tally_.operations.real_additions += 2;
  return {a.re + b.re, a.im + b.im};
}

Bin GoldenModel::turned(const Bin& value) const {
  return config_.inverse ? Bin{value.im, -value.re} : Bin{-value.im, value.re};
}

Bin GoldenModel::aligned(const Bin& value) const {
  const std::int64_t one = power_of_two(config_.fraction_bits());
  return {value.re * one, value.im * one};
}

Bin GoldenModel::cut(const Bin& exact) const { return {cut_(exact.re), cut_(exact.im)}; }

std::int64_t GoldenModel::scaled(std::int64_t value) {
  ++tally_.operations.real_multiplications;
  return static_cast<std::int64_t>(round_scaled_(Int128{value} * scale_word_));
}

void GoldenModel::give(int bin, const Bin& value, Bin* bins) {
  const Bin rounded = config_.exact_scale ? Bin{scaled(value.re), scaled(value.im)}
                                          : Bin{round_(value.re), round_(value.im)};
  const Bin result = {fit_(rounded.re), fit_(rounded.im)};
  WordTally& word = tally_.words.back();
  word.overflows += (result.re != rounded.re ? 1 : 0) + (result.im != rounded.im ? 1 : 0);
  note(word, result);
  bins[places_[bin]] = result;
}

// A bin's error from the coefficients is the sum of a(n) e(nk). By Cauchy and Schwarz that is at
// most |a| |e|, and by Parseval |a| is the norm of all bins over sqrt(N). With only some bins that
// norm is unknown, so the bound is then the one for the worst input.
ErrorBound error_bound(const Config& config) {
  const int terms_cut = config.dropped_bits() == 0 ? 0 : config.split() ? 2 : 1;
  const double scale = config.exact_scale ? std::ldexp(1.0, config.shift()) / config.size : 1;
  const double rounding = (config.fixed.rounding == Rounding::kTruncate ? 1.0 : 0.5) *
                              (1 + scale * std::ldexp(terms_cut, -config.kept_bits())) +
                          (config.exact_scale ? 1.0 / 16 : 0);
  if (static_cast<int>(config.output_bins().size()) == config.size) {
    return {rounding, std::sqrt(coefficient_noise(config))};
  }
  double gain = 0;
  for (const std::complex<double>& error : coefficient_errors(config)) {
    gain += std::abs(error.real()) + std::abs(error.imag());
  }
  return {rounding + std::ldexp(scale * gain, config.fixed.data_bits - 1 - config.shift()), 0};
}

double coefficient_noise(const Config& config) {
  double power = 0;
  for (const std::complex<double>& error : coefficient_errors(config)) power += std::norm(error);
  return power / config.size;
}

}  // namespace fftsim::prime
