#include "models/golden/sdf.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "models/fixed/coefficient.h"
#include "models/golden/common/ends.h"
#include "models/golden/common/twiddle_error.h"

namespace fftsim::sdf {
namespace {

/// The bits that the last rounding drops, beside the frame's own shift.
int output_shift(const Config& config) {
  return config.fixed.guard_bits + (config.lanes > 4 ? kRotationBits : 0) -
         config.output_fraction_bits();
}

}  // namespace

/// The steps for one frame, or for eight at once. Sample L s + i stays at that place, where it is
/// step s of lane i.
template <class Product, class Word>
class GoldenModel::Transform {
 public:
  using Value = Complex<Word>;

  Transform(GoldenModel& model, const Settings& frame, Value* words)
      : model_(model),
        config_(model.config_),
        frame_(frame),
        size_(frame.size),
        group_bits_(ceil_log2(size_) - config_.lane_bits()),
        words_(words) {}

  /// Returns the exponent. A pair works on blocks of 4 D steps, for the delay D of its second
  /// stage.
  int run(const Sample* samples, Bin* bins) {
    const int lanes = config_.lanes;
    const int lane_bits = config_.lane_bits();
    const int step_bits = config_.size_bits() - 2;
    const std::vector<int> shifts = config_.shifts_of(frame_);
    // A smaller frame uses the last of the pairs, and so the last of the words.
    WordTally* const tallies = &model_.tally_.words[model_.tally_.words.size() - shifts.size()];

    load(samples + frame_.strip);
    int pair = 0;
    for (int delay_bits = (group_bits_ - 1) / 2 * 2; delay_bits >= 0; delay_bits -= 2, ++pair) {
      const int delay = 1 << delay_bits;
      if (delay_bits + 1 < group_bits_) butterflies(2 * delay * lanes, /*turns=*/true);
      butterflies(delay * lanes, /*turns=*/false);
      if (delay == 1) break;
      rotate(shifts[pair], tallies[pair], [&](int place) {
        const int step = place >> lane_bits;
        const std::int64_t k = (step >> delay_bits & 1) * 2 + (step >> delay_bits >> 1 & 1);
        return static_cast<int>(k * (step & (delay - 1)) << step_bits >> delay_bits);
      });
    }
    if (lanes > 1) {
      const int spread = config_.size / size_;
      rotate(shifts[pair], tallies[pair], [&](int place) {
        return (place & (lanes - 1)) * reverse_bits(place >> lane_bits, group_bits_) * spread;
      });
      if (lanes == 2) transform_lanes<2>();
      if (lanes == 4) transform_lanes<4>();
      if (lanes == 8) transform_lanes<8>();
      if (lanes == 16) transform_lanes<16>();
    }

    const int shift = model_.output_shift_ + shifts.back();
    int exponent = 0;
    if constexpr (!kIsEightFrames<Word>) {
      if (config_.floats())
        exponent =
            least_exponent(words_, size_, shift, config_.output_bits, config_.fixed.rounding);
    }
    unload(bins, shift + exponent);
    return exponent;
  }

 private:
  static constexpr std::uint64_t kFrames = kFramesIn<Word>;

  /// Gives the samples their guard bits, and their weights.
  void load(const Sample* samples) {
    const FixedPoint& fixed = config_.fixed;
    for (int n = 0; n < size_; ++n) {
      const Value sample = word_at<Word>(samples + n, frame_.strip + size_);
      words_[n] = scaled_up(oriented(sample, frame_.inverse), fixed.guard_bits);
    }
    if (model_.window_.empty()) return;
    Requantizer<Product, Word> weighted(coefficient_fraction_bits(fixed.twiddle_bits), fixed,
                                        model_.tally_.words.front());
    for (int n = 0; n < size_; ++n) words_[n] = weighted(times(words_[n], model_.window_[n]));
    model_.tally_.operations.real_multiplications += 2 * kFrames * size_;
  }

  static Complex<Product> times(const Value& value, std::int32_t factor) {
    return {product_of<Product>(value.re, factor), product_of<Product>(value.im, factor)};
  }

  /// Sums and differences of the words that lie `distance` apart. If it `turns`, the later half of
  /// each run of differences is multiplied by -j.
  void butterflies(int distance, bool turns) {
    Arithmetic<Product, Word> arithmetic{model_.tally_.operations};
    for (Value* block = words_; block != words_ + size_; block += 2 * std::ptrdiff_t{distance}) {
      for (int m = 0; m < distance; ++m) {
        Value& early = block[m];
        Value& late = block[m + distance];
        const auto [sum, difference] = arithmetic.dft(std::array<Value, 2>{early, late});
        early = sum;
        late = turns && 2 * m >= distance ? Value{difference.im, -difference.re} : difference;
      }
    }
    model_.tally_.operations = arithmetic.operations;
  }

  /// Multiplies each word by W^exponent_at(place), for the W of the largest size, and rounds it.
  template <class Exponent>
  void rotate(int shift, WordTally& tally, const Exponent& exponent_at) {
    const int fraction_bits = coefficient_fraction_bits(config_.fixed.twiddle_bits);
    const Twiddle* const twiddles = model_.twiddles_.data();
    Requantizer<Product, Word> requantized(fraction_bits + shift, config_.fixed, tally);
    Arithmetic<Product, Word> arithmetic;
    for (int place = 0; place < size_; ++place) {
      const int exponent = exponent_at(place);
      words_[place] =
          requantized(exponent == 0 ? times(words_[place], 1 << fraction_bits)
                                    : arithmetic.multiply(words_[place], twiddles[exponent]));
    }
    // Three multipliers give the same product, with five additions in place of two.
    const std::uint64_t products = arithmetic.operations.real_multiplications / 4;
    model_.tally_.operations.real_multiplications += products * config_.multipliers;
    model_.tally_.operations.real_additions += products * (config_.multipliers == 3 ? 5 : 2);
  }

  template <std::size_t Lanes>
  void transform_lanes() {
    Arithmetic<Product, Word> arithmetic{model_.tally_.operations};
    for (Value* beat = words_; beat != words_ + size_; beat += Lanes) {
      std::array<Value, Lanes> x;
      std::copy_n(beat, Lanes, x.begin());
      if constexpr (Lanes > 4) {
        x = arithmetic.dft(x, model_.rotations_.data(), config_.fixed.twiddle_bits);
      } else {
        x = arithmetic.dft(x);
      }
      std::copy(x.begin(), x.end(), beat);
    }
    model_.tally_.operations = arithmetic.operations;
  }

  /// Step s of lane i is bin t + G i, where t is s with its bits reversed.
  void unload(Bin* bins, int shift) {
    const int groups = 1 << group_bits_;
    const std::size_t length = frame_.prefix + size_;
    Requantizer<Word, Word> requantized(std::max(0, shift), config_.fixed,
                                        model_.tally_.words.back());
    for (int bin = 0; bin < size_; ++bin) {
      const Value& word = words_[reverse_bits(bin & (groups - 1), group_bits_) * config_.lanes +
                                 (bin >> group_bits_)];
      const Value value = requantized(scaled_up(word, std::max(0, -shift)));
      put_word(oriented(value, frame_.inverse), bins + frame_.prefix + bin, length);
    }
    for (Bin* frame = bins; frame != bins + kFrames * length; frame += length)
      std::copy_n(frame + size_, frame_.prefix, frame);
  }

  GoldenModel& model_;
  const Config& config_;
  const Settings& frame_;
  int size_;
  int group_bits_;
  Value* words_;
};

GoldenModel::GoldenModel(const Config& config)
    : config_(config.validated()),
      output_shift_(output_shift(config)),
      is_wide_(config.word_bits(config.group_bits()) + 5 + config.fixed.twiddle_bits > 63),
      is_narrow_(config.widest_bits() <= kNarrowBits && !config.floats()),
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
      is_wide_
          ? Transform<Int128, std::int64_t>(*this, frame, words_.data()).run(samples, bins)
          : Transform<std::int64_t, std::int64_t>(*this, frame, words_.data()).run(samples, bins);
  return {tally_.overflows() != before, exponent};
}

bool GoldenModel::transform(const Sample* samples, Bin* bins, const Settings& frame,
                            std::size_t frames) {
  const std::uint64_t before = tally_.overflows();
  const std::size_t in = frame.strip + frame.size;
  const std::size_t out = frame.prefix + frame.size;
  std::vector<Complex<EightFrames>> words(is_narrow_ && frames >= EightFrames::kLanes ? frame.size
                                                                                      : 0);
  Transform<Products<EightFrames>, EightFrames> eight(*this, frame, words.data());
  for_frames(
      frames, is_narrow_, [&](std::size_t i) { eight.run(samples + i * in, bins + i * out); },
      [&](std::size_t i) { transform(samples + i * in, bins + i * out, frame); });
  return tally_.overflows() != before;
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
