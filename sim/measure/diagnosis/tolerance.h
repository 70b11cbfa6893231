// How much of an error the roundings of an unknown, but correct, datapath can explain.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace fftsim {

/// What is known of the words of someone's files, in their own units.
struct Resolution {
  double input_step = 1;  ///< 0 if the values show none
  double output_step = 1;
  double output_peak = 0;  ///< about the largest; needed unless the word's bits are stated
};

/// All figures are powers, in the output's units.
class Tolerance {
 public:
  /// A frame's error under twiddles of 8 bits stays below this share of its signal.
  static constexpr double kTwiddleShare = 1e-4;

  Tolerance() = default;

  /// `gain` is the output over the unscaled DFT. Where little is scaled away, what the first stage
  /// rounds grows with the signal: as noise by the size, and as a bias by its square.
  Tolerance(std::size_t size, double gain, const Resolution& steps)
      : points_(static_cast<double>(size)) {
    const double first = std::abs(gain) * steps.input_step;
    const double last = steps.output_step;
    floor_ = std::max(16 * last * last, 2 * points_ * first * std::max(first, last));
    bias_ = std::max(256 * last * last, 4 * points_ * points_ * first * first);
    bin_bias_ = std::max(16 * last * last, 16 * points_ * points_ * first * first);
  }

  /// The mean error of a bin that needs no signal.
  double floor() const { return floor_; }

  /// The error that truncations can gather in one bin.
  double bias() const { return bias_; }

  /// The same for its mean over many frames.
  double bin_bias() const { return bin_bias_; }

  /// For the means over a frame.
  bool is_exceeded(double error, double signal) const {
    return error > kTwiddleShare * signal + floor_;
  }

  /// The most for one value. The twiddles' error for a tone gathers in a few bins, so it goes with
  /// the frame's `peak`. For a flat spectrum it spreads, and no value is far above the `usual`.
  double of_value(double signal, double peak, double usual) const {
    constexpr double kFlat = 30;
    const double of_twiddles = 4 * kTwiddleShare * peak;
    const bool is_flat = peak < std::min(kFlat, points_ / 2) * signal;
    return bias_ + (is_flat ? std::min(of_twiddles, 300 * usual + 1e-12 * peak) : of_twiddles);
  }

 private:
  double points_ = 0;
  double floor_ = 0;
  double bias_ = 0;
  double bin_bias_ = 0;
};

}  // namespace fftsim
