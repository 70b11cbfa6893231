// Block floating point: each frame of an output has a scale of its own, which is a power of two.
#pragma once

#include <cmath>
#include <complex>
#include <optional>

#include "sim/measure/diagnosis/values.h"

namespace fftsim {

/// How an output frame goes with its exact values.
class FrameFit {
 public:
  void add(std::complex<double> exact, std::complex<double> output) {
    exact_ += std::norm(exact);
    output_ += std::norm(output);
    product_ += exact.real() * output.real() + exact.imag() * output.imag();
  }

  double output_power() const { return output_; }
  /// By least squares; 0 without a signal.
  double gain() const { return exact_ > 0 ? product_ / exact_ : 0; }
  /// The power of the error if the output is `gain` times the exact values.
  double error(double gain) const {
    return std::max(0.0, output_ - 2 * gain * product_ + gain * gain * exact_);
  }
  /// That at the best gain, over the output's power.
  double misfit() const { return output_ > 0 ? error(gain()) / output_ : 1; }
  /// The exponent that comes closest, if the exponent 0 has `unit_gain`.
  int exponent(double unit_gain) const {
    const double ratio = unit_gain / gain();
    return ratio > 0 && std::isnormal(ratio) ? static_cast<int>(std::lround(std::log2(ratio))) : 0;
  }

 private:
  double exact_ = 0;
  double output_ = 0;
  double product_ = 0;
};

/// `output` with each frame brought to the scale of the finest, if they seem to differ.
std::optional<Signal> without_exponents(const Signal& exact, const Signal& output,
                                        std::size_t size);

}  // namespace fftsim
