#include "models/golden/filter.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "models/fixed/coefficient.h"
#include "models/golden/common/arithmetic.h"

namespace fftsim::filter {
namespace {

const Config& validated(const Config& config) {
  config.validate();
  return config;
}

Complex<std::int32_t> as_coefficient(const Bin& value) {
  return {static_cast<std::int32_t>(value.re), static_cast<std::int32_t>(value.im)};
}

/// The largest magnitude, where 1 is unit gain.
double peak(const Responses::Words& response, int bits) {
  double most = 0;
  for (const auto& [re, im] : response) most = std::max(most, std::hypot(re, im));
  return std::ldexp(most, -coefficient_fraction_bits(bits));
}

}  // namespace

GoldenModel::GoldenModel(const Config& config)
    : config_(validated(config)),
      fft_(config.fft, config.forward_stages(), parallel::Flow::kForwards),
      ifft_(config.inverse_fft(), config.inverse_stages(), parallel::Flow::kBackwards),
      coefficient_format_(config.coefficient_format()),
      filter_format_(config.filter_format(false)),
      responses_(Responses::identity(config)),
      frame_(config.fft.size),
      spectrum_(config.fft.size),
      filtered_(config.fft.size),
      circular_(config.fft.size) {
  tally_.words = {{"coefficient_generator.c1", coefficient_format_.out_width},
                  {"coefficient_generator.c2", coefficient_format_.out_width},
                  {"filter1", filter_format_.out_width},
                  {"filter2", filter_format_.out_width},
                  {"conjugate_combiner", config.bin_bits()},
                  {"discard", config.fft.fixed.data_bits}};
}

void GoldenModel::load(Responses responses) { responses_ = std::move(responses); }

void GoldenModel::resume(const Sample* next) {
  std::copy(next - config_.overlap, next, frame_.begin() + config_.hop());
}

bool GoldenModel::convolve(const Sample* samples, int count, Bin* results) {
  const std::uint64_t overflows_before = tally_.overflows();
  const auto fresh = std::copy(frame_.begin() + config_.hop(), frame_.end(), frame_.begin());
  std::fill(std::copy_n(samples, count, fresh), frame_.end(), Sample{});

  const bool forward_overflow = fft_.transform(frame_.data(), spectrum_.data());
  if (filter_format_.in_width + filter_format_.coefficient_width + 2 >= 64) {
    filter_bins<Int128>();
  } else {
    filter_bins<std::int64_t>();
  }
  const bool inverse_overflow = ifft_.transform(filtered_.data(), circular_.data());

  Requantizer<std::int64_t> output(0, config_.fft.fixed, tally_.words[kDiscard]);
  for (int n = 0; n < count; ++n) results[n] = output(circular_[config_.overlap + n]);
  return forward_overflow || inverse_overflow || tally_.overflows() != overflows_before;
}

// Y(k) = X(k) C1(k) / 2 + conj X(N - k) C2(k) / 2.
template <class Product>
void GoldenModel::filter_bins() {
  const FixedPoint& fixed = config_.fft.fixed;
  Requantizer<Product> c1_word(coefficient_format_.shift, fixed, tally_.words[kC1]);
  Requantizer<Product> c2_word(coefficient_format_.shift, fixed, tally_.words[kC2]);
  Requantizer<Product> y1_word(filter_format_.shift, fixed, tally_.words[kFilter1]);
  Requantizer<Product> y2_word(filter_format_.shift, fixed, tally_.words[kFilter2]);
  Requantizer<std::int64_t> y_word(0, fixed, tally_.words[kCombiner]);
  Arithmetic<Product> arithmetic{tally_.operations};

  const int size = config_.fft.size;
  for (int k = 0; k < size; ++k) {
    const Bin v = {responses_.v[k].re, responses_.v[k].im};
    const Bin w = {responses_.w[k].re, responses_.w[k].im};
    const auto& h = responses_.h[k];
    const Bin c1 = c1_word(arithmetic.multiply(arithmetic.add(v, w), h));
    const Bin c2 = c2_word(arithmetic.multiply(arithmetic.subtract(v, w), h));

    const Bin& partner = spectrum_[k == 0 ? 0 : size - k];
    const Bin conjugate = {partner.re, -partner.im};
    const Bin y1 = y1_word(arithmetic.multiply(spectrum_[k], as_coefficient(c1)));
    const Bin y2 = y2_word(arithmetic.multiply(conjugate, as_coefficient(c2)));
    filtered_[k] = y_word(arithmetic.add(y1, y2));
  }
  tally_.operations = arithmetic.operations;
}

Tally GoldenModel::tally() const {
  Tally all;
  for (const Tally* part : {&fft_.tally(), &ifft_.tally(), &tally_}) {
    all.operations.real_multiplications += part->operations.real_multiplications;
    all.operations.real_additions += part->operations.real_additions;
    all.words.insert(all.words.end(), part->words.begin(), part->words.end());
  }
  return all;
}

// Follows the Euclidean norm of a frame's error. Scaled by the root of their points, the
// transforms keep that norm, and no component of the error is larger than it.
ErrorBound error_bound(const Config& config, const Responses& responses) {
  const FixedPoint& fixed = config.fft.fixed;
  const double epsilon = twiddle_error_bound(fixed.twiddle_bits);
  const double rounding = fixed.rounding_error_bound();
  ErrorBound error;
  double signal = 1;  // the norm of the exact words, over that of the input
  const auto multiply = [&](double gain, double coefficient_error) {
    error = {error.absolute * (gain + coefficient_error),
             error.relative * (gain + coefficient_error) + signal * coefficient_error};
    signal *= gain;
  };
  const auto disturb = [&](double lsbs, int done_bits) {
    error.absolute += std::ldexp(lsbs, -config.fraction_bits(done_bits)) *
                      std::sqrt(config.fft.size >> done_bits);
  };
  // A rotation inside a butterfly keeps two bits more than the butterfly's input, and only the
  // adders after it follow, so it errs by less than one LSB of that input.
  const auto butterfly = [&](const Stage& stage, int from_bits, int to_bits) {
    if (stage.radix() > 4) {
      multiply(1, epsilon);
      disturb(std::ldexp(1.0, std::min(0, stage.shift)), from_bits);
    }
    disturb(rounding, to_bits);
  };
  const auto twiddles = [&](int done_bits) {
    if (done_bits == 0) return;
    multiply(1, epsilon);
    disturb(rounding, done_bits);
  };

  for (const Stage& stage : config.forward_stages()) {
    twiddles(stage.done_bits - stage.radix_bits);
    butterfly(stage, stage.done_bits - stage.radix_bits, stage.done_bits);
  }

  const int bits = fixed.twiddle_bits;
  const double iq = std::max(peak(responses.v, bits), peak(responses.w, bits)) + epsilon;
  const double h = peak(responses.h, bits) + epsilon;
  const double c_lsb = std::ldexp(1.0, -coefficient_fraction_bits(bits + kCoefficientGuardBits));
  // |V + W| + |V - W| is at most sqrt(8) times the larger of |V| and |W|.
  multiply(std::sqrt(2.0) * iq * h, std::sqrt(2.0) * epsilon * (iq + h) + 2 * rounding * c_lsb);
  disturb(2 * rounding, config.fft.size_bits());

  const std::vector<Stage> stages = config.inverse_stages();
  std::for_each(stages.rbegin(), stages.rend(), [&](const Stage& stage) {
    butterfly(stage, stage.done_bits, stage.done_bits - stage.radix_bits);
    twiddles(stage.done_bits - stage.radix_bits);
  });
  return error;
}

}  // namespace fftsim::filter
