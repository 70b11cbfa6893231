#include "models/golden/multidim.h"

#include <array>
#include <cmath>
#include <complex>

#include "models/golden/common/arithmetic.h"

namespace fftsim::multidim {
namespace {

/// The places in `Tally::words`.
enum RoundedWord { kProducts, kSums, kOutputs };

/// y(sigma) = the sum over tau of f(tau) (-1)^(tau . sigma), in place.
template <std::size_t Points, class Product>
void walsh_hadamard(std::array<Bin, Points>& f, Arithmetic<Product>& arithmetic) {
  for (std::size_t bit = 1; bit < Points; bit *= 2) {
    for (std::size_t tau = 0; tau < Points; ++tau) {
      if ((tau & bit) != 0) continue;
      const Bin sum = arithmetic.add(f[tau], f[tau + bit]);
      f[tau + bit] = arithmetic.subtract(f[tau], f[tau + bit]);
      f[tau] = sum;
      arithmetic.operations.complex_additions += 2;
    }
  }
}

}  // namespace

GoldenModel::GoldenModel(const Config& config) : config_(config.validated()) {
  const int bits = config.size_bits();
  for (int k = 0; k < config.size; ++k) {
    twiddles_.push_back(twiddle(config.inverse ? -k : k, config.size, config.fixed.twiddle_bits));
    reversed_.push_back(reverse_bits(k, bits));
  }
  tally_.words = {{"twiddle_multiplier", config.word_bits()},
                  {"butterfly", config.word_bits()},
                  {"output_rounder", config.output_bits()}};
}

bool GoldenModel::transform(const Sample* samples, Bin* bins) {
  const std::uint64_t overflows_before = tally_.overflows();
  load(samples, bins);
  constexpr std::array kRunners = {&GoldenModel::run_passes<1>, &GoldenModel::run_passes<2>,
                                   &GoldenModel::run_passes<3>, &GoldenModel::run_passes<4>};
  (this->*kRunners[config_.pass_axes() - 1])(bins);
  round_outputs(bins);
  return tally_.overflows() != overflows_before;
}

void GoldenModel::load(const Sample* samples, Bin* y) const {
  const int bits = config_.size_bits();
  const std::int64_t one = power_of_two(config_.fixed.guard_bits);
  const std::size_t count = config_.frame_samples();
  for (std::size_t from = 0; from < count; ++from) {
    std::size_t to = 0;
    for (int axis = 0; axis < config_.dims; ++axis) {
      to += reversed_[from >> axis * bits & low_mask(bits)] << axis * bits;
    }
    y[to] = {samples[from].re * one, samples[from].im * one};
  }
}

template <int Axes>
void GoldenModel::run_passes(Bin* y) {
  const bool is_wide = config_.word_bits() + config_.fixed.twiddle_bits >= 64;
  int pass = 0;
  for (int axis = 0; axis < config_.dims; axis += Axes) {
    for (int distance = 1; distance < config_.size; distance *= 2) {
      const int shift = config_.shift(pass++);
      is_wide ? run_pass<Axes, Int128>(axis, distance, shift, y)
              : run_pass<Axes, std::int64_t>(axis, distance, shift, y);
    }
  }
}

template <int Axes, class Product>
void GoldenModel::run_pass(int first_axis, int distance, int shift, Bin* y) {
  constexpr std::size_t kPoints = 1U << Axes;
  const FixedPoint& fixed = config_.fixed;
  const int bits = config_.size_bits();
  const std::size_t count = config_.frame_samples();
  const std::size_t twiddle_step = config_.size / (2 * distance);
  Arithmetic<Product> arithmetic{tally_.operations};
  Requantizer<Product> products(coefficient_fraction_bits(fixed.twiddle_bits), fixed,
                                tally_.words[kProducts]);
  Requantizer<std::int64_t> sums(shift, fixed, tally_.words[kSums]);

  // How far point tau of a butterfly lies from its first point.
  std::array<std::size_t, kPoints> apart{};
  for (std::size_t tau = 0; tau < kPoints; ++tau) {
    for (int i = 0; i < Axes; ++i)
      apart[tau] += (tau >> i & 1) * distance << (first_axis + i) * bits;
  }

  // A first point has none of the bits that lead to the others.
  const std::size_t others = apart.back();
  for (std::size_t first = 0; first < count; first = ((first | others) + 1) & ~others) {
    std::array<Bin, kPoints> f = {y[first]};
    for (std::size_t tau = 1; tau < kPoints; ++tau) {
      std::size_t tau_dot_l = 0;
      for (int i = 0; i < Axes; ++i) {
        tau_dot_l += (tau >> i & 1) * (first >> (first_axis + i) * bits & (distance - 1));
      }
      const auto& factor = twiddles_[tau_dot_l * twiddle_step & low_mask(bits)];
      f[tau] = products.round(arithmetic.multiply(y[first + apart[tau]], factor));
      ++arithmetic.operations.complex_multiplications;
    }
    products.fit(f);
    walsh_hadamard(f, arithmetic);
    for (Bin& value : f) value = sums.round(value);
    sums.fit(f);
    for (std::size_t sigma = 0; sigma < kPoints; ++sigma) y[first + apart[sigma]] = f[sigma];
  }
  tally_.operations = arithmetic.operations;
}

void GoldenModel::round_outputs(Bin* y) {
  Requantizer<std::int64_t> outputs(config_.fixed.guard_bits, config_.fixed,
                                    tally_.words[kOutputs]);
  for (Bin* const end = y + config_.frame_samples(); y != end; ++y) *y = outputs(*y);
}

ErrorBound error_bound(const Config& config) {
  const double rounding = config.fixed.rounding_error_bound();
  double total_gain = 1;
  double error = 0;  // a complex distance, in LSBs of the memory's word
  for (int pass = 0; pass < config.passes(); ++pass) {
    // The first two passes along an axis multiply by powers of j, which is exact.
    const bool exact = pass % config.size_bits() < 2;
    const double gain = exact ? 1 : 1 + twiddle_error_bound(config.fixed.twiddle_bits);
    total_gain *= gain;
    error += (config.radix() - 1) * (error * gain + (exact ? 0 : rounding));
    if (config.shift(pass) > 0) error = std::ldexp(error, -config.shift(pass)) + rounding;
  }
  return {std::ldexp(error, -config.fixed.guard_bits) + rounding / std::sqrt(2.0), total_gain - 1};
}

double twiddle_noise(const Config& config) {
  const int bits = config.fixed.twiddle_bits;
  const double lsb = std::ldexp(1.0, -coefficient_fraction_bits(bits));
  // The errors repeat with each quarter turn, and a pass uses every angle of that equally often.
  double noise = 0;
  for (int quarter = 2; 4 * quarter <= config.size; quarter *= 2) {
    for (int k = 0; k < quarter; ++k) {
      const auto [re, im] = twiddle(k, 4 * quarter, bits);
      const std::complex<double> exact = std::polar(1.0, -kTurn * k / (4 * quarter));
      noise += std::norm(std::complex<double>(re, im) * lsb - exact) / quarter;
    }
  }
  return noise * config.dims / config.pass_axes() * (config.radix() - 1) / config.radix();
}

}  // namespace fftsim::multidim
