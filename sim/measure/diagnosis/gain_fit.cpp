#include "sim/measure/diagnosis/gain_fit.h"

#include <algorithm>
#include <utility>

namespace fftsim {
namespace {

using Weighted = std::vector<std::pair<double, double>>;

/// Of values and their weights, of which there is at least one.
double weighted_median(Weighted items) {
  std::sort(items.begin(), items.end());
  double rest = 0;
  for (const auto& item : items) rest += item.second / 2;
  for (const auto& [value, weight] : items) {
    if ((rest -= weight) <= 0) return value;
  }
  return items.back().first;
}

class GainFitter {
 public:
  GainFitter(const Signal& exact, const Signal& output, const OutputWord& word)
      : x_(reinterpret_cast<const double*>(exact.data())),
        y_(reinterpret_cast<const double*>(output.data())),
        count_(2 * exact.size()),
        power_(power_of(exact)),
        output_power_(power_of(output)),
        word_(word) {}

  double least_squares() const {
    double product = 0;
    for (std::size_t i = 0; i < count_; ++i) product += x_[i] * y_[i];
    return product / power_;
  }

  double median_ratio() const {
    Weighted ratios;
    for (std::size_t i = 0; i < count_; ++i) {
      if (x_[i] != 0) ratios.emplace_back(y_[i] / x_[i], std::abs(x_[i]));
    }
    return weighted_median(std::move(ratios));
  }

  /// It gives up once the error is far larger than the output.
  GainFit judged(double gain) const {
    if (gain == 0) return {};
    GainFit fit{gain, 0, false};
    double signal = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      const double exact = gain * x_[i];
      const double restored = word_.restored(y_[i], exact);
      fit.overflows = fit.overflows || restored != y_[i];
      fit.misfit += (restored - exact) * (restored - exact);
      if (fit.misfit > 2 * output_power_) return {};
      // A larger gain must not look better for hiding more behind an overflow.
      signal += restored != y_[i] ? y_[i] * y_[i] : exact * exact;
    }
    fit.misfit /= signal;
    return fit;
  }

  /// Least squares over the values that are close already.
  double refined(double gain) const {
    Weighted errors;
    const auto error = [&](std::size_t i) {
      return word_.unwrapped(y_[i], gain * x_[i]) - gain * x_[i];
    };
    for (std::size_t i = 0; i < count_; ++i)
      errors.emplace_back(std::abs(error(i)), std::abs(x_[i]));
    const double close = 6 * weighted_median(std::move(errors)) + (word_.bits > 0 ? 2 : 0);
    double product = 0;
    double power = 0;
    for (std::size_t i = 0; i < count_; ++i) {
      if (std::abs(error(i)) > close || word_.has_saturated(y_[i], gain * x_[i])) continue;
      product += x_[i] * error(i);
      power += x_[i] * x_[i];
    }
    return power > 0 ? gain + product / power : gain;
  }

  /// The least power of two at which the largest value overflows.
  double overflowing_gain() const {
    double peak = 0;
    for (std::size_t i = 0; i < count_; ++i) peak = std::max(peak, std::abs(x_[i]));
    return std::exp2(std::ceil(std::log2(0.99 * word_.full_scale() / peak)));
  }

 private:
  const double* x_;
  const double* y_;
  std::size_t count_;
  double power_;
  double output_power_;
  OutputWord word_;
};

}  // namespace

GainFit fit_gain(const Signal& exact, const Signal& output, const OutputWord& word) {
  if (power_of(exact) == 0) return {};
  const GainFitter fitter(exact, output, word);
  GainFit best = fitter.judged(fitter.least_squares());
  // A few wrapped values can be most of a spectrum, and then no fit finds its gain.
  // Between equal fits, a power of two that wraps is likelier than any other gain.
  const bool is_usual = std::abs(std::remainder(std::log2(best.gain), 1)) < 0.01;
  double to_beat = is_usual ? best.misfit / 4 : 4 * best.misfit + 1e-6;
  for (int doubling = 0; word.bits > 0 && doubling < 6; ++doubling) {
    const GainFit fit = fitter.judged(std::ldexp(fitter.overflowing_gain(), doubling));
    if (!fit.overflows || fit.misfit >= to_beat) continue;
    best = fit;
    to_beat = fit.misfit / 4;
  }
  if (best.misfit > 1.5 && (best.overflows || best.misfit > 10)) return best;
  if (best.overflows && best.misfit < 1e-3) return fitter.judged(fitter.refined(best.gain));
  return fitter.judged(fitter.refined(fitter.median_ratio()));
}

}  // namespace fftsim
