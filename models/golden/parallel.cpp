#include "models/golden/parallel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "models/fixed/coefficient.h"
#include "models/golden/common/arithmetic.h"
#include "models/golden/common/twiddle_error.h"

namespace fftsim::parallel {
namespace {

/// The inverse DFT is the forward one with re and im exchanged on both sides.
template <class Values>
void exchange_parts(Values& values) {
  for (auto& value : values) std::swap(value.re, value.im);
}

/// The most bits of a value inside the butterfly of `stage`.
int inner_bits(const Stage& stage) {
  const int rotation = stage.radix() > 4 ? 1 + kRotationBits : 0;
  return std::max(stage.out_width,
                  stage.in_width + std::max(0, -stage.shift) + stage.radix_bits + rotation);
}

std::vector<Stage> valid_stages(const Config& config) {
  config.validate();
  return config.stages();
}

}  // namespace

GoldenModel::GoldenModel(const Config& config)
    : GoldenModel(config, valid_stages(config), Flow::kForwards) {}

GoldenModel::GoldenModel(const Config& config, const std::vector<Stage>& stages, Flow flow)
    : config_(config), flow_(flow) {
  config.validate();
  scratch_.resize(2 * static_cast<std::size_t>(config.size));
  const int bits = config.fixed.twiddle_bits;
  for (const Stage& stage : stages) {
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
      const int width = flow == Flow::kForwards ? stage.in_width : stage.out_width;
      tally_.words.push_back({stage.twiddle_name("twiddle_multiplier"), width});
    }
    tally_.words.push_back({stage.name("butterfly"), stage.out_width});
  }
  if (flow == Flow::kBackwards) std::reverse(passes_.begin(), passes_.end());
}

bool GoldenModel::transform(const Sample* samples, Bin* bins) {
  return transform_one(samples, bins);
}
bool GoldenModel::transform(const Bin* words, Bin* bins) { return transform_one(words, bins); }

bool GoldenModel::transform(const Sample* samples, Bin* bins, std::size_t frames) {
  const std::uint64_t overflows_before = tally_.overflows();
  const std::size_t size = config_.size;
  const bool fits =
      flow_ == Flow::kForwards && std::all_of(passes_.begin(), passes_.end(), [](const Pass& pass) {
        return inner_bits(pass.stage) <= kNarrowBits;
      });
  std::vector<Complex<EightFrames>> words(fits && frames >= EightFrames::kLanes ? 2 * size : 0);
  for_frames(
      frames, fits,
      [&](std::size_t i) {
        run_passes(samples + i * size, bins + i * size, words.data(), &words[size]);
      },
      [&](std::size_t i) { transform_one(samples + i * size, bins + i * size); });
  return tally_.overflows() != overflows_before;
}

template <class Part>
bool GoldenModel::transform_one(const Complex<Part>* samples, Bin* bins) {
  const std::uint64_t overflows_before = tally_.overflows();
  run_passes(samples, bins, scratch_.data(), &scratch_[config_.size]);
  return tally_.overflows() != overflows_before;
}

template <class Word, class Part>
void GoldenModel::run_passes(const Complex<Part>* samples, Bin* bins, Complex<Word>* from,
                             Complex<Word>* to) {
  const int size = config_.size;
  for (int n = 0; n < size; ++n) from[n] = word_at<Word>(samples + n, size);
  for (const Pass& pass : passes_) {
    const int operand_bits = pass.stage.in_width + std::max(0, -pass.stage.shift) + 3;
    const bool wide = operand_bits + config_.fixed.twiddle_bits >= 64;
    if constexpr (kIsEightFrames<Word>) {
      run<Products<Word>, false>(pass, from, to);
    } else if (flow_ == Flow::kForwards) {
      wide ? run<Int128, false>(pass, from, to) : run<std::int64_t, false>(pass, from, to);
    } else {
      wide ? run<Int128, true>(pass, from, to) : run<std::int64_t, true>(pass, from, to);
    }
    std::swap(from, to);
  }
  for (int k = 0; k < size; ++k) put_word(from[k], bins + k, size);
}

template <class Product, bool Backwards, class Word>
void GoldenModel::run(const Pass& pass, const Complex<Word>* from, Complex<Word>* to) {
  switch (pass.stage.radix()) {
    case 2:
      return run_radix<Product, Backwards, 2>(pass, from, to);
    case 4:
      return run_radix<Product, Backwards, 4>(pass, from, to);
    case 8:
      return run_radix<Product, Backwards, 8>(pass, from, to);
    default:
      return run_radix<Product, Backwards, 16>(pass, from, to);
  }
}

// Before a pass, `from[k * count + r]` is bin k of the transform of x(r), x(r + count), ...
// The pass combines them, Radix at a time, into transforms that are Radix times as long.
// Backwards, it takes the same steps in the opposite order, and so splits them again.
template <class Product, bool Backwards, int Radix, class Word>
void GoldenModel::run_radix(const Pass& pass, const Complex<Word>* from, Complex<Word>* to) {
  const Stage& stage = pass.stage;
  const FixedPoint& fixed = config_.fixed;
  const std::ptrdiff_t points = (1 << stage.done_bits) / Radix;
  const std::ptrdiff_t count = config_.size >> stage.done_bits;
  const bool twiddled = stage.number > 1;
  const bool inverse = config_.inverse;
  const int twiddle_bits = fixed.twiddle_bits;
  const int appended = std::max(0, -stage.shift);

  WordTally* butterfly_word = &tally_.words[2 * static_cast<std::size_t>(stage.number - 1)];
  Requantizer<Product, Word> products(coefficient_fraction_bits(twiddle_bits), fixed,
                                      butterfly_word[twiddled ? -1 : 0]);
  Requantizer<Word, Word> bins(stage.shift + appended + (Radix > 4 ? kRotationBits : 0), fixed,
                               *butterfly_word);
  Arithmetic<Product, Word> arithmetic{tally_.operations};

  for (std::ptrdiff_t k = 0; k < points; ++k) {
    const Twiddle* twiddles = &pass.twiddles[k * Radix];
    const bool mirrored = is_mirrored(stage, static_cast<int>(k));
    for (std::ptrdiff_t r = 0; r < count; ++r) {
      std::array<Complex<Word>, Radix> x;
      const auto split_place = [&](int a) { return (k * Radix + a) * count + r; };
      const auto combined_place = [&](int q) { return (k + points * q) * count + r; };
      const auto apply_twiddles = [&] {
        for (int a = 1; a < Radix; ++a)
          x[a] = products.round(arithmetic.multiply(x[a], twiddles[a]));
        products.fit(x);
      };
      for (int a = 0; a < Radix; ++a) x[a] = from[Backwards ? combined_place(a) : split_place(a)];
      if (Backwards && mirrored) std::rotate(x.begin(), x.end() - 1, x.end());
      if (!Backwards && twiddled) apply_twiddles();
      if (appended > 0) {
        for (auto& value : x) value = scaled_up(value, appended);
      }
      if (inverse) exchange_parts(x);
      if constexpr (Radix > 4) {
        x = arithmetic.dft(x, pass.rotations.data(), twiddle_bits);
      } else {
        x = arithmetic.dft(x);
      }
      if (inverse) exchange_parts(x);
      for (auto& value : x) value = bins.round(value);
      bins.fit(x);
      if (Backwards && twiddled) apply_twiddles();
      if (!Backwards && mirrored) std::rotate(x.begin(), x.begin() + 1, x.end());
      for (int q = 0; q < Radix; ++q) to[Backwards ? split_place(q) : combined_place(q)] = x[q];
    }
  }
  tally_.operations = arithmetic.operations;
}

bool GoldenModel::is_mirrored(const Stage& stage, int bin) const {
  return config_.mirrored && stage.last && bin > config_.groups() / 2;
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
  double noise = 0;
  for (const Stage& stage : config.stages()) {
    noise += mean_twiddle_error(1 << (stage.done_bits - stage.radix_bits), stage.radix(), bits);
    if (stage.radix() > 4) noise += mean_twiddle_error(4, stage.radix() / 4, bits);
  }
  return noise;
}

}  // namespace fftsim::parallel
