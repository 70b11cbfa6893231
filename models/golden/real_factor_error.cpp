// Each half of the array goes through a cosine transform, with the weights cos(pi r (2k + 1) / N).
// Neither algorithm has those. In effect, both build them from the ROM's rounded words by
//
//     cos((H + j) x) = 2 cos(H x) cos(j x) - cos((H - j) x),    H a power of two above j,
//
// the first for x = pi (2k + 1) / N and the multiples r, the second for x = pi r / N and the
// multiples 2k + 1. Doing the same here gives the error of every weight.
#include "models/golden/real_factor_error.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace fftsim::real_factor {
namespace {

/// cos(pi m / N) for m round the whole circle.
struct Circle {
  explicit Circle(const Config& config) {
    for (int m = 0; m < 2 * config.size; ++m) {
      exact.push_back(std::cos(kTurn * m / (2 * config.size)));
      rounded.push_back(std::ldexp(config.cosine(m), -config.fraction_bits()));
    }
  }

  std::size_t place(int m) const { return m & (exact.size() - 1); }
  double squared_error(int m) const { return std::pow(rounded[m] - exact[m], 2); }

  /// Sets `weights[i]` to what the recurrence makes of cos(pi m i / N).
  void build_multiples(int m, std::vector<double>& weights) const {
    weights[0] = 1;
    for (int high = 1; high < static_cast<int>(weights.size()); high *= 2) {
      weights[high] = rounded[place(high * m)];
      for (int j = 1; j < high; ++j) {
        weights[high + j] = 2 * weights[high] * weights[j] - weights[high - j];
      }
    }
  }

  std::vector<double> exact;
  std::vector<double> rounded;
};

struct Weights {
  std::vector<double> row_errors;     ///< the sum over k of the squared errors, for each r
  std::vector<double> column_errors;  ///< and over r, for each k
  double largest = 0;
};

Weights weights_of(const Config& config, const Circle& circle) {
  Weights weights = {std::vector<double>(config.half()), std::vector<double>(config.half())};
  std::vector<double> multiples(config.first() ? config.half() : config.size);
  for (int outer = 0; outer < config.half(); ++outer) {
    circle.build_multiples(config.first() ? 2 * outer + 1 : outer, multiples);
    for (int inner = 0; inner < config.half(); ++inner) {
      const int r = config.first() ? inner : outer;
      const int odd = 2 * (config.first() ? outer : inner) + 1;
      const double weight = multiples[config.first() ? r : odd];
      const double error = weight - circle.exact[circle.place(r * odd)];
      weights.row_errors[r] += error * error;
      weights.column_errors[odd / 2] += error * error;
      weights.largest = std::max(weights.largest, std::abs(weight));
    }
  }
  return weights;
}

/// The most that rounding in the passes moves a word of the result, in the RAM's LSBs.
double rounding_inside(const Config& config, double largest_weight) {
  double roundings = 0;
  for (int stage = 0; stage < config.stages(); ++stage) {
    const int shift = config.shift(stage);
    const bool folds = !config.first() && stage > 0 && stage < config.stages() - 1;
    // A fold rounds every sum that it scales, and then the half of them that it multiplies.
    const double sums = shift > 0 || (stage > 0 && !folds) ? 1 : 0;
    roundings = std::ldexp(roundings, 1 - shift) + sums + (folds ? 0.5 : 0);
  }
  // A result takes row r of one half and row M - r of the other. The first algorithm's recurrences
  // amplify an error in row r by r at most; in the second, every word has one of the weights.
  const double gain = config.first() ? config.half() : 2 * largest_weight;
  return gain * roundings * config.fixed.rounding_error_bound();
}

/// The same for the transposed passes. An unfold takes twice one word and once another.
double rounding_inside_unshift(const Config& config) {
  double roundings = 0;
  for (int stage = 0; stage < config.stages(); ++stage) {
    if (stage < config.stages() - 1) roundings = 3 * roundings + 1;
    roundings = std::ldexp(roundings, 1 - config.shift(stage)) + (config.shift(stage) > 0 ? 1 : 0);
  }
  return roundings * config.fixed.rounding_error_bound();
}

}  // namespace

// A bin's error from the weights is at most the norm of their errors times that of the input, by
// Cauchy and Schwarz. By Parseval the latter is the norm of all bins over sqrt(N).
ErrorModel error_model(const Config& config) {
  const Circle circle(config);
  const Weights weights = weights_of(config, circle);
  const int half = config.half();
  double worst_row = 0;
  double noise = 0;
  for (int r = 1; r < half; ++r) {
    const double row = (weights.row_errors[r] + weights.row_errors[half - r]) / half;
    const double rotation = circle.squared_error(r) + circle.squared_error(half - r);
    if (!config.unshift) worst_row = std::max(worst_row, row);
    noise += (row + (config.rotates() ? rotation : 0)) / half;
  }
  for (int k = 0; config.unshift && k < half; ++k) {
    worst_row = std::max(worst_row,
                         (weights.column_errors[k] + weights.column_errors[half - 1 - k]) / half);
  }
  const double turn_error = config.rotates() ? twiddle_error_bound(config.fixed.twiddle_bits) : 0;
  const double inside = std::ldexp(
      config.unshift ? rounding_inside_unshift(config) : rounding_inside(config, weights.largest),
      -config.fixed.guard_bits);
  const double last_rounding = config.fixed.rounding_error_bound() / std::sqrt(2.0);
  return {{last_rounding + (1 + turn_error) * inside,
           turn_error + (1 + turn_error) * std::sqrt(worst_row)},
          noise};
}

}  // namespace fftsim::real_factor
