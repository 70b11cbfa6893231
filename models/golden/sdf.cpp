#include "models/golden/sdf.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/fixed/coefficient.h"
#include "models/golden/common/twiddle_error.h"

namespace fftsim::sdf {
namespace {

/// The inverse DFT is the forward one with re and im exchanged on both sides.
Bin oriented(const Bin& value, bool inverse) { return inverse ? Bin{value.im, value.re} : value; }

template <class Word>
Complex<Word> scaled_up(const Bin& value, int bits) {
  return {Word{value.re} * power_of_two(bits), Word{value.im} * power_of_two(bits)};
}

template <class Word>
Bin requantized(Requantizer<Word>& requantizer, const Complex<Word>& value) {
  std::array<Bin, 1> result = {requantizer.round(value)};
  requantizer.fit(result);
  return result[0];
}

/// The bits that the last rounding drops, beside the frame's own shift.
int output_shift(const Config& config) {
  return config.fixed.guard_bits + (config.lanes > 4 ? kRotationBits : 0) -
         config.output_fraction_bits();
}

}  // namespace

GoldenModel::GoldenModel(const Config& config)
    : config_(config.validated()),
      output_shift_(output_shift(config)),
      is_wide_(config.word_bits(config.group_bits()) + 5 + config.fixed.twiddle_bits > 63),
      words_(config.size) {
  const int bits = config.fixed.twiddle_bits;
  for (int k = 0; k < config.size; ++k) twiddles_.push_back(twiddle(k, config.size, bits));
  for (int k = 0; k < config.lanes; ++k) rotations_.push_back(twiddle(k, config.lanes, bits));
  if (config.window.exists()) {
    window_ = config.window.words(config.size, bits);
    tally_.words.push_back({"window", config.word_bits(0)});
  }
  for (const Pair& pair : config.pairs()) {
    if (pair.rotates) tally_.words.push_back({pair.name("rotator"), pair.scale.out_width});
  }
  tally_.words.push_back({"output_rounder", config.output_bits});
}

GoldenModel::Outcome GoldenModel::transform(const Sample* samples, Bin* bins,
                                            const Settings& frame) {
  const std::uint64_t before = tally_.overflows();
  const int exponent =
      is_wide_ ? run<Int128>(samples, bins, frame) : run<std::int64_t>(samples, bins, frame);
  return {tally_.overflows() != before, exponent};
}

// Sample L s + i stays at that place, where it is step s of lane i. A pair works on blocks of 4 D
// steps, for the delay D of its second stage.
template <class Product>
int GoldenModel::run(const Sample* samples, Bin* bins, const Settings& frame) {
  const int size = frame.size;
  const int lanes = config_.lanes;
  const int lane_bits = config_.lane_bits();
  const int group_bits = ceil_log2(size) - lane_bits;
  const std::vector<int> shifts = config_.shifts_of(frame);
  // A smaller frame uses the last of the pairs, and so the last of the words.
  WordTally* const words = &tally_.words[tally_.words.size() - shifts.size()];

  load<Product>(samples + frame.strip, frame);
  int pair = 0;
  for (int delay_bits = (group_bits - 1) / 2 * 2; delay_bits >= 0; delay_bits -= 2, ++pair) {
    const int delay = 1 << delay_bits;
    if (delay_bits + 1 < group_bits) butterflies(size, 2 * delay * lanes, /*turns=*/true);
    butterflies(size, delay * lanes, /*turns=*/false);
    if (delay == 1) break;
    rotate<Product>(size, shifts[pair], words[pair], [&](int place) {
      const int step = place >> lane_bits;
      const int k = reverse_bits(step >> delay_bits, 2);
      return static_cast<int>(std::int64_t{k} * (step & (delay - 1)) * config_.size / 4 >>
                              delay_bits);
    });
  }
  if (lanes > 1) {
    rotate<Product>(size, shifts[pair], words[pair], [&](int place) {
      const int bin = reverse_bits(place >> lane_bits, group_bits);
      return (place & (lanes - 1)) * bin * (config_.size / size);
    });
    if (lanes == 2) transform_lanes<Product, 2>(size);
    if (lanes == 4) transform_lanes<Product, 4>(size);
    if (lanes == 8) transform_lanes<Product, 8>(size);
    if (lanes == 16) transform_lanes<Product, 16>(size);
  }
  const int shift = output_shift_ + shifts.back();
  const int exponent = config_.floats() ? least_exponent(size, shift) : 0;
  unload(bins, frame, shift + exponent);
  return exponent;
}

/// Gives the samples their guard bits, and their weights.
template <class Product>
void GoldenModel::load(const Sample* samples, const Settings& frame) {
  const FixedPoint& fixed = config_.fixed;
  for (int n = 0; n < frame.size; ++n) {
    words_[n] = scaled_up<std::int64_t>(oriented({samples[n].re, samples[n].im}, frame.inverse),
                                        fixed.guard_bits);
  }
  if (window_.empty()) return;
  Requantizer<Product> weighted(coefficient_fraction_bits(fixed.twiddle_bits), fixed,
                                tally_.words.front());
  for (int n = 0; n < frame.size; ++n) {
    const Product weight = window_[n];
    words_[n] = requantized(weighted, {words_[n].re * weight, words_[n].im * weight});
  }
  tally_.operations.real_multiplications += 2 * std::uint64_t(frame.size);
}

/// Sums and differences of the words that lie `distance` apart. If it `turns`, the later half of
/// each run of differences is multiplied by -j.
void GoldenModel::butterflies(int size, int distance, bool turns) {
  Arithmetic<std::int64_t> arithmetic{tally_.operations};
  for (int block = 0; block < size; block += 2 * distance) {
    for (int m = 0; m < distance; ++m) {
      Bin& early = words_[block + m];
      Bin& late = words_[block + m + distance];
      const auto [sum, difference] = arithmetic.dft(std::array<Bin, 2>{early, late});
      early = sum;
      late = turns && 2 * m >= distance ? Bin{difference.im, -difference.re} : difference;
    }
  }
  tally_.operations = arithmetic.operations;
}

/// Multiplies each word by W^exponent_at(place), for the W of the largest size, and rounds it.
template <class Product, class Exponent>
void GoldenModel::rotate(int size, int shift, WordTally& word, const Exponent& exponent_at) {
  const int fraction_bits = coefficient_fraction_bits(config_.fixed.twiddle_bits);
  Requantizer<Product> requantizer(fraction_bits + shift, config_.fixed, word);
  Arithmetic<Product> arithmetic;
  for (int place = 0; place < size; ++place) {
    const int exponent = exponent_at(place);
    words_[place] = requantized(
        requantizer, exponent == 0 ? scaled_up<Product>(words_[place], fraction_bits)
                                   : arithmetic.multiply(words_[place], twiddles_[exponent]));
  }
  // Three multipliers give the same product, with five additions in place of two.
  const std::uint64_t products = arithmetic.operations.real_multiplications / 4;
  tally_.operations.real_multiplications += products * config_.multipliers;
  tally_.operations.real_additions += products * (config_.multipliers == 3 ? 5 : 2);
}

template <class Product, std::size_t Lanes>
void GoldenModel::transform_lanes(int size) {
  Arithmetic<Product> arithmetic{tally_.operations};
  for (auto beat = words_.begin(); beat != words_.begin() + size; beat += Lanes) {
    std::array<Bin, Lanes> x;
    std::copy_n(beat, Lanes, x.begin());
    if constexpr (Lanes > 4) {
      x = arithmetic.dft(x, rotations_.data(), config_.fixed.twiddle_bits);
    } else {
      x = arithmetic.dft(x);
    }
    std::copy(x.begin(), x.end(), beat);
  }
  tally_.operations = arithmetic.operations;
}

/// At which every component fits the output, once it is rounded.
int GoldenModel::least_exponent(int size, int shift) const {
  Bin range;  // from re to im
  for (int place = 0; place < size; ++place) {
    const auto [re, im] = words_[place];
    range = {std::min({range.re, re, im}), std::max({range.im, re, im})};
  }
  const Limiter<> limiter(config_.output_bits, Overflow::kWrap);
  for (int exponent = 0;; ++exponent) {
    const auto [least, most] = scaled_up<std::int64_t>(range, std::max(0, -shift - exponent));
    const Rounder<> round(std::max(0, shift + exponent), config_.fixed.rounding);
    if (limiter.excess(round(least), round(most)) == 0) return exponent;
  }
}

/// Step s of lane i is bin t + G i, where t is s with its bits reversed.
void GoldenModel::unload(Bin* bins, const Settings& frame, int shift) {
  const int groups = frame.size / config_.lanes;
  const int group_bits = ceil_log2(groups);
  Requantizer<std::int64_t> requantizer(std::max(0, shift), config_.fixed, tally_.words.back());
  const Bin* word = words_.data();
  for (int step = 0; step < groups; ++step) {
    for (int bin = reverse_bits(step, group_bits); bin < frame.size; bin += groups) {
      const Bin value = scaled_up<std::int64_t>(*word++, std::max(0, -shift));
      bins[frame.prefix + bin] = oriented(requantized(requantizer, value), frame.inverse);
    }
  }
  std::copy_n(bins + frame.size, frame.prefix, bins);
}

// Every partial result is at most the sum of the magnitudes of its inputs, which is at most the
// norm of the exact frame. So coefficient errors scale with that norm, and roundings add to it.
ErrorBound error_bound(const Config& config, const Settings& frame, int exponent) {
  const double gain = 1 + twiddle_error_bound(config.fixed.twiddle_bits);
  const double rounding = config.fixed.rounding_error_bound();
  const std::vector<int> shifts = config.shifts_of(frame);
  double total_gain = config.window.exists() ? gain : 1;
  double error = config.window.exists() ? rounding : 0;  // in LSBs of the word between the pairs
  for (std::size_t pair = 0; pair + 1 < shifts.size(); ++pair) {
    const bool has_one_stage = pair == 0 && ceil_log2(frame.size / config.lanes) % 2 == 1;
    total_gain *= gain;
    error = std::ldexp(error * (has_one_stage ? 2 : 4) * gain, -shifts[pair]) + rounding;
  }
  error *= config.lanes == 1 ? 4 : config.lanes;
  if (config.lanes > 4) {
    const int rotations = config.lanes / 4 - 1;
    total_gain *= gain;
    error = std::ldexp(error * gain, kRotationBits) + rotations * std::sqrt(2.0);
  }
  return {std::ldexp(error, -output_shift(config) - shifts.back() - exponent) + rounding,
          total_gain - 1};
}

double twiddle_noise(const Config& config) {
  const int bits = config.fixed.twiddle_bits;
  double noise = mean_twiddle_error(config.groups(), config.lanes, bits);
  if (config.lanes > 4) noise += mean_twiddle_error(4, config.lanes / 4, bits);
  for (const Pair& pair : config.pairs())
    noise += mean_twiddle_error(1 << pair.delay_bits, 1 << pair.stages, bits);
  return noise;
}

}  // namespace fftsim::sdf
