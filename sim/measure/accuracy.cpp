#include "sim/measure/accuracy.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "models/fixed/simd.h"
#include "sim/base/round.h"

namespace fftsim {
namespace {

/// Re and im side by side, which every processor can add and multiply at once.
using Pair = simd::Vector<double, 2>;

}  // namespace

double ratio_db(double signal, double noise) {
  if (noise <= signal * 1e-25) return std::numeric_limits<double>::infinity();
  return 10 * std::log10(signal / noise);
}

AccuracyMeter::AccuracyMeter(int output_bits) : full_scale_(std::ldexp(1.0, output_bits - 1)) {}

AccuracyMeter::FrameError AccuracyMeter::add(const Bin* output, const std::complex<double>* exact,
                                             double to_lsb, std::size_t count) {
  const Pair least = Pair{} - full_scale_;
  const Pair most = Pair{} + (full_scale_ - 1);
  Pair signal_power = {};
  Pair error_power = {};
  Pair ideal_error_power = {};
  Pair error_sum = {};
  Pair largest_square = {};
  for (std::size_t k = 0; k < count; ++k) {
    const Pair value = Pair{exact[k].real(), exact[k].imag()} * to_lsb;
    const Pair error =
        Pair{static_cast<double>(output[k].re), static_cast<double>(output[k].im)} - value;
    const Pair floored = value > least ? value : least;
    const Pair ideal_error = round_half_even(floored < most ? floored : most) - value;
    const Pair square = error * error;
    signal_power += value * value;
    error_power += square;
    ideal_error_power += ideal_error * ideal_error;
    error_sum += error;
    largest_square = square > largest_square ? square : largest_square;
  }
  const FrameError frame = {std::sqrt(std::max(largest_square[0], largest_square[1])),
                            std::sqrt(signal_power[0] + signal_power[1]),
                            error_power[0] + error_power[1]};
  bins_ += count;
  signal_power_ += signal_power[0] + signal_power[1];
  error_power_ += frame.error_power;
  ideal_error_power_ += ideal_error_power[0] + ideal_error_power[1];
  error_sum_ = {error_sum_.re + error_sum[0], error_sum_.im + error_sum[1]};
  largest_error_ = std::max(largest_error_, frame.largest);
  return frame;
}

Accuracy AccuracyMeter::result() const {
  const auto bins = static_cast<double>(std::max<std::uint64_t>(bins_, 1));
  return {ratio_db(signal_power_, error_power_),
          ratio_db(signal_power_, ideal_error_power_),
          largest_error_,
          std::sqrt(error_power_ / (2 * bins)),
          {error_sum_.re / bins, error_sum_.im / bins},
          std::nullopt,
          std::sqrt(signal_power_ / (2 * bins))};
}

}  // namespace fftsim
