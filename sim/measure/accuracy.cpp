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

AccuracyMeter::FrameError AccuracyMeter::measure(const Bin* output,
                                                 const std::complex<double>* exact, double to_lsb,
                                                 std::size_t count) const {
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
  return {std::sqrt(std::max(largest_square[0], largest_square[1])),
          signal_power[0] + signal_power[1],
          error_power[0] + error_power[1],
          ideal_error_power[0] + ideal_error_power[1],
          {error_sum[0], error_sum[1]},
          count};
}

void AccuracyMeter::add(const FrameError& frame) {
  all_ = {std::max(all_.largest, frame.largest),
          all_.signal_power + frame.signal_power,
          all_.error_power + frame.error_power,
          all_.ideal_error_power + frame.ideal_error_power,
          {all_.error_sum.re + frame.error_sum.re, all_.error_sum.im + frame.error_sum.im},
          all_.bins + frame.bins};
}

Accuracy AccuracyMeter::result() const {
  const auto bins = static_cast<double>(std::max<std::size_t>(all_.bins, 1));
  return {all_.sqnr_db(),
          ratio_db(all_.signal_power, all_.ideal_error_power),
          all_.largest,
          std::sqrt(all_.error_power / (2 * bins)),
          {all_.error_sum.re / bins, all_.error_sum.im / bins},
          std::nullopt,
          std::sqrt(all_.signal_power / (2 * bins))};
}

}  // namespace fftsim
