#include "sim/measure/diagnosis/error_shape.h"

#include <algorithm>

namespace fftsim {

void ErrorShape::add_frame(Loudness& kind, double signal, double peak, double error) {
  ++frames_;
  if (signal == 0) return;
  kind.signal.add(std::log(signal));
  kind.peak.add(std::log(peak));
  shares_.add(error / signal);
}

void ErrorShape::add_sound_frame(double signal, double peak, double error) {
  add_frame(sound_, signal, peak, error);
}

void ErrorShape::add_spoilt_frame(double signal, double peak, double error, std::size_t worst_bin) {
  add_frame(spoilt_, signal, peak, error);
  const double worst = bins_[worst_bin].latest_error;
  const auto is_as_bad = [&](const Sums& bin) { return bin.latest_error > 0.97 * worst; };
  if (std::abs(std::remainder(std::log2(worst), 1)) < 0.02 &&
      std::count_if(bins_.begin(), bins_.end(), is_as_bad) > 1)
    ++wrapped_frames_;
}

// The power of one complex Gaussian has a variance of its mean squared.
bool ErrorShape::is_steady() const { return shares_.variance() < 2 * std::pow(shares_.mean(), 2); }

bool ErrorShape::spares_quiet_frames() const {
  const auto is_louder = [](const Spread& spoilt, const Spread& sound) {
    const double by_chance = std::sqrt(sound.variance() * (1 / spoilt.count + 1 / sound.count));
    return spoilt.mean() - sound.mean() > 4 * by_chance + 1 / sound.count;
  };
  return spoilt_.signal.count > 0 && sound_.signal.count > 0 &&
         (is_louder(spoilt_.signal, sound_.signal) || is_louder(spoilt_.peak, sound_.peak));
}

bool ErrorShape::looks_wrapped() const { return 4 * wrapped_frames_ > spoilt_.signal.count; }

bool ErrorShape::has_wrong_gain(std::size_t bin) const {
  const Sums& sums = bins_[bin];
  return frames_ > 2 && std::norm(sums.product) > 0.9 * sums.exact_power * sums.error_power;
}

bool ErrorShape::input_varies() const {
  double constant = 0;
  double all = 0;
  for (const Sums& bin : bins_) {
    constant += std::norm(bin.exact) / frames_;
    all += bin.exact_power;
  }
  return 2 * constant < all;
}

}  // namespace fftsim
