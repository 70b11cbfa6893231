#include "models/golden/mixed_radix.h"

#include <array>
#include <cmath>

#include "models/fixed/coefficient.h"
#include "models/golden/common/ends.h"
#include "models/golden/common/twiddle_error.h"

namespace fftsim::mixed_radix {

/// The real constants of the butterflies of 3 and 5 points.
template <class Value>
struct Constants {
  Value sine_120;
  Value sine_72;
  Value sine_144;
  Value half_span;  ///< from cos 144 to cos 72, whose mean is -1/4
};

namespace {

const Constants<double> kExact = {std::sin(kTurn / 3), std::sin(kTurn / 5), std::sin(2 * kTurn / 5),
                                  std::sqrt(5.0) / 4};

std::int32_t word_of(double value, int bits) {
  return static_cast<std::int32_t>(std::lround(std::ldexp(value, coefficient_fraction_bits(bits))));
}

/// `place`, which is below `points`, with its digits in that base reversed.
int reverse_digits(int place, int points, int base) {
  int reversed = 0;
  for (; points > 1; points /= base, place /= base) reversed = reversed * base + place % base;
  return reversed;
}

}  // namespace

/// The steps for one frame, or for eight at once.
template <class Product, class Word>
class GoldenModel::Transform {
 public:
  using Value = Complex<Word>;
  using Exact = Complex<Product>;

  Transform(GoldenModel& model, const Settings& frame, Value* words)
      : model_(model),
        fixed_(model.config_.fixed),
        frame_(frame),
        maps_(model.maps_of(frame.size)),
        one_bits_(coefficient_fraction_bits(fixed_.twiddle_bits)),
        constants_{word_of(kExact.sine_120, fixed_.twiddle_bits),
                   word_of(kExact.sine_72, fixed_.twiddle_bits),
                   word_of(kExact.sine_144, fixed_.twiddle_bits),
                   word_of(kExact.half_span, fixed_.twiddle_bits)},
        words_(words) {}

  /// Returns the exponent.
  int run(const Sample* samples, Bin* bins) {
    const Config& config = model_.config_;
    const int size = frame_.size;
    for (int place = 0; place < size; ++place) {
      const Value sample = word_at<Word>(samples + maps_.samples[place], size);
      words_[place] = scaled_up(oriented(sample, frame_.inverse), fixed_.guard_bits);
    }

    const int index = config.index_of(size);
    for (std::size_t stage = 0; stage < model_.stages_.size(); ++stage) {
      const Duty& duty = model_.stages_[stage].duties[index];
      if (duty.radix == 2) run_stage<2>(stage, duty);
      if (duty.radix == 3) run_stage<3>(stage, duty);
      if (duty.radix == 4) run_stage<4>(stage, duty);
      if (duty.radix == 5) run_stage<5>(stage, duty);
    }

    WordTally& output = model_.tally_.words.back();
    int exponent = 0;
    if constexpr (!kIsEightFrames<Word>) {
      if (config.floats())
        exponent = least_exponent(words_, size, fixed_.guard_bits, output.width, fixed_.rounding);
    }
    Requantizer<Word, Word> requantized(fixed_.guard_bits + exponent, fixed_, output);
    for (int place = 0; place < size; ++place)
      put_word(oriented(requantized(words_[place]), frame_.inverse), bins + maps_.bins[place],
               size);
    return exponent;
  }

 private:
  using Counter = Arithmetic<Product, Word>;

  /// Result k of the butterfly at place m I + i of a block is multiplied by W_M^(k m). Those of 4
  /// points go back in bit-reversed order.
  template <std::size_t Radix>
  void run_stage(std::size_t stage, const Duty& duty) {
    constexpr int kFractionBits = Radix % 2 == 0 ? 0 : Config::kButterflyBits;
    const std::vector<Twiddle>& twiddles = model_.twiddles_[stage];
    const std::size_t stride = twiddles.size() / duty.points;
    const std::size_t inner = duty.inner;
    const std::size_t columns = duty.points / Radix;
    const std::size_t apart = columns * inner;
    Requantizer<Product, Word> requantizer(one_bits_ + kFractionBits + duty.shift, fixed_,
                                           model_.tally_.words[stage]);
    Counter arithmetic{model_.tally_.operations};
    for (Value* block = words_; block != words_ + frame_.size; block += Radix * apart) {
      for (std::size_t m = 0; m < columns; ++m) {
        for (Value* first = block + m * inner; first != block + (m + 1) * inner; ++first) {
          std::array<Value, Radix> x;
#pragma GCC unroll 5
          for (std::size_t n = 0; n < Radix; ++n) x[n] = first[n * apart];
          x = dft(x, arithmetic);
#pragma GCC unroll 5
          for (std::size_t k = 0; k < Radix; ++k) {
            x[k] =
                requantizer.round(k * m == 0 ? exactly(x[k], 0)
                                             : arithmetic.multiply(x[k], twiddles[k * m * stride]));
          }
          requantizer.fit(x);
          if constexpr (Radix == 4) std::swap(x[1], x[2]);
#pragma GCC unroll 5
          for (std::size_t k = 0; k < Radix; ++k) first[k * apart] = x[k];
        }
      }
    }
    model_.tally_.operations = arithmetic.operations;
  }

  template <std::size_t Radix>
  static std::array<Value, Radix> dft(const std::array<Value, Radix>& x, Counter& arithmetic) {
    return arithmetic.dft(x);
  }

  // The cosines act on the sums of mirrored samples, and the sines on their differences.

  std::array<Value, 3> dft(const std::array<Value, 3>& x, Counter& arithmetic) const {
    const auto [sum, difference] = arithmetic.dft(std::array<Value, 2>{x[1], x[2]});
    const Exact even = exactly(arithmetic.subtract(scaled_up(x[0], 1), sum), 1);
    const auto [one, two] =
        mirrored(even, times(difference, constants_.sine_120, arithmetic), arithmetic);
    return {scaled_up(arithmetic.add(x[0], sum), Config::kButterflyBits), one, two};
  }

  std::array<Value, 5> dft(const std::array<Value, 5>& x, Counter& arithmetic) const {
    const auto [outer_sum, outer] = arithmetic.dft(std::array<Value, 2>{x[1], x[4]});
    const auto [inner_sum, inner] = arithmetic.dft(std::array<Value, 2>{x[2], x[3]});
    const auto [sum, spread] = arithmetic.dft(std::array<Value, 2>{outer_sum, inner_sum});
    const Exact mean = exactly(arithmetic.subtract(scaled_up(x[0], 2), sum), 2);
    const Exact swing = times(spread, constants_.half_span, arithmetic);
    const auto sines = [&, outer = outer, inner = inner](std::int32_t of_outer,
                                                         std::int32_t of_inner) {
      return add(times(outer, of_outer, arithmetic), times(inner, of_inner, arithmetic),
                 arithmetic);
    };
    const auto [one, four] = mirrored(add(mean, swing, arithmetic),
                                      sines(constants_.sine_72, constants_.sine_144), arithmetic);
    const auto [two, three] = mirrored(add(mean, {-swing.re, -swing.im}, arithmetic),
                                       sines(constants_.sine_144, -constants_.sine_72), arithmetic);
    return {scaled_up(arithmetic.add(x[0], sum), Config::kButterflyBits), one, two, three, four};
  }

  /// even - j odd and even + j odd, each rounded to odd.
  std::array<Value, 2> mirrored(const Exact& even, const Exact& odd, Counter& arithmetic) const {
    const OddRounder<Product> round(one_bits_ - Config::kButterflyBits);
    const auto word = [&](const Exact& value) {
      return Value{as_word<Word>(round(value.re)), as_word<Word>(round(value.im))};
    };
    return {word(add(even, {odd.im, -odd.re}, arithmetic)),
            word(add(even, {-odd.im, odd.re}, arithmetic))};
  }

  /// `value` / 2^bits, with the fraction bits of a product.
  Exact exactly(const Value& value, int bits) const {
    const std::int32_t factor = 1 << (one_bits_ - bits);
    return {product_of<Product>(value.re, factor), product_of<Product>(value.im, factor)};
  }

  static Exact times(const Value& value, std::int32_t factor, Counter& arithmetic) {
    arithmetic.operations.real_multiplications += 2 * Counter::kFrames;
    return {product_of<Product>(value.re, factor), product_of<Product>(value.im, factor)};
  }

  static Exact add(const Exact& a, const Exact& b, Counter& arithmetic) {
    arithmetic.operations.real_additions += 2 * Counter::kFrames;
    return {a.re + b.re, a.im + b.im};
  }

  GoldenModel& model_;
  const FixedPoint& fixed_;
  const Settings& frame_;
  const Maps& maps_;
  int one_bits_;  // the fraction bits of a coefficient
  Constants<std::int32_t> constants_;
  Value* words_;
};

GoldenModel::GoldenModel(const Config& config)
    : config_(config.validated()),
      stages_(config.stages()),
      is_wide_(config.widest_bits() + config.fixed.twiddle_bits > 63),
      is_narrow_(config.widest_bits() <= kNarrowBits && !config.floats()),
      words_(config.largest()) {
  for (const Stage& stage : stages_) {
    std::vector<Twiddle>& turn = twiddles_.emplace_back();
    for (int k = 0; k < stage.turn; ++k)
      turn.push_back(twiddle(k, stage.turn, config.fixed.twiddle_bits));
    tally_.words.push_back({stage.rounding_block(), stage.scale.out_width});
  }
  tally_.words.push_back({"output_rounder", config.output_bits()});
}

// Place (n2, n3, n5) takes sample n2 N/N2 + n3 N/N3 + n5 N/N5, modulo N. Bin k ends where the
// coordinates are its remainders, each with its digits reversed.
const GoldenModel::Maps& GoldenModel::maps_of(int size) {
  Maps& maps = maps_[size];
  if (!maps.bins.empty()) return maps;
  maps = {std::vector<std::uint16_t>(size), std::vector<std::uint16_t>(size)};
  for (int i = 0; i < size; ++i) {
    int inner = size;
    int sample = 0;
    int place = 0;
    for (const int prime : kPrimes) {
      const int points = points_in(size, prime);
      inner /= points;
      sample += i / inner % points * (size / points);
      place += reverse_digits(i % points, points, prime) * inner;
    }
    maps.samples[i] = sample % size;
    maps.bins[place] = i;
  }
  return maps;
}

GoldenModel::Outcome GoldenModel::transform(const Sample* samples, Bin* bins,
                                            const Settings& frame) {
  const std::uint64_t before = tally_.overflows();
  Outcome outcome;
  if (is_wide_) {
    outcome.exponent =
        Transform<Int128, std::int64_t>(*this, frame, words_.data()).run(samples, bins);
  } else {
    outcome.exponent =
        Transform<std::int64_t, std::int64_t>(*this, frame, words_.data()).run(samples, bins);
  }
  outcome.overflowed = tally_.overflows() != before;
  return outcome;
}

bool GoldenModel::transform(const Sample* samples, Bin* bins, const Settings& frame,
                            std::size_t frames) {
  const std::uint64_t before = tally_.overflows();
  const std::size_t size = frame.size;
  std::vector<Complex<EightFrames>> words(is_narrow_ && frames >= EightFrames::kLanes ? size : 0);
  Transform<Products<EightFrames>, EightFrames> eight(*this, frame, words.data());
  for_frames(
      frames, is_narrow_, [&](std::size_t i) { eight.run(samples + i * size, bins + i * size); },
      [&](std::size_t i) { transform(samples + i * size, bins + i * size, frame); });
  return tally_.overflows() != before;
}

// Every partial result is at most the sum of the magnitudes of its inputs, which is at most the
// norm of the exact frame. So coefficient errors scale with that norm, and roundings add to it. A
// butterfly of 3 or 5 points acts as if each of its twiddles were rounded.
ErrorBound GoldenModel::error_bound(const Settings& frame, int exponent) const {
  const FixedPoint& fixed = config_.fixed;
  const double gain = 1 + twiddle_error_bound(fixed.twiddle_bits);
  const int index = config_.index_of(frame.size);
  double total_gain = 1;
  double error = 0;  // in LSBs of the word between the stages
  for (const Stage& stage : stages_) {
    const Duty& duty = stage.duties[index];
    if (duty.radix == 1) continue;
    error *= duty.radix;
    if (duty.radix % 2 == 1) {
      total_gain *= gain;
      error = error * gain + std::ldexp(std::sqrt(2.0), -Config::kButterflyBits);
    }
    if (duty.points > duty.radix) {
      total_gain *= gain;
      error *= gain;
    }
    error = std::ldexp(error, -duty.shift) + fixed.rounding_error_bound();
  }
  return {std::ldexp(error, -fixed.guard_bits - exponent) + fixed.rounding_error_bound(),
          total_gain - 1};
}

double twiddle_noise(const Config& config, int size) {
  const int bits = config.fixed.twiddle_bits;
  const auto power = [bits](double value) {
    return std::pow(std::ldexp(word_of(value, bits), -coefficient_fraction_bits(bits)) - value, 2);
  };
  // So many of a butterfly's p^2 twiddles have each constant.
  const double of_three = 4 * power(kExact.sine_120) / 9;
  const double of_five =
      8 * (power(kExact.sine_72) + power(kExact.sine_144) + 2 * power(kExact.half_span)) / 25;
  double noise = 0;
  for (const Stage& stage : config.stages()) {
    const Duty& duty = stage.duties[config.index_of(size)];
    noise += mean_twiddle_error(duty.points / duty.radix, duty.radix, bits);
    noise += duty.radix == 3 ? of_three : duty.radix == 5 ? of_five : 0;
  }
  return noise;
}

}  // namespace fftsim::mixed_radix
