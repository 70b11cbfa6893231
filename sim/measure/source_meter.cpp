#include "sim/measure/source_meter.h"

#include <algorithm>
#include <cmath>
#include <iterator>

namespace fftsim {
namespace {

/// The level varies from frame to frame, so each has a unit of its own: its smallest component.
/// There is none if a window or a filter has moved the points off their grid.
std::optional<double> unit_of_grid(const std::vector<std::complex<double>>& points) {
  double unit = INFINITY;
  for (const std::complex<double>& point : points)
    unit = std::min({unit, std::abs(point.real()), std::abs(point.imag())});
  const auto is_odd = [&](double part) {
    return std::abs(std::remainder(part / unit - 1, 2)) < 0.01;
  };
  const auto is_on_grid = [&](const std::complex<double>& point) {
    return is_odd(point.real()) && is_odd(point.imag());
  };
  return std::all_of(points.begin(), points.end(), is_on_grid) ? std::optional(unit) : std::nullopt;
}

}  // namespace

void SourcePowers::add(const SourcePowers& more) {
  const auto sum = [](const Pair& a, const Pair& b) {
    return Pair{a.signal + b.signal, a.error + b.error};
  };
  all = sum(all, more.all);
  if (more.of_points) of_points = sum(of_points.value_or(Pair()), *more.of_points);
  const std::size_t room = kMostPoints - constellation.size();
  std::copy_n(more.constellation.begin(), std::min(room, more.constellation.size()),
              std::back_inserter(constellation));
}

void SourcePowers::complete(Accuracy& accuracy) const {
  accuracy.source_sqnr_db = ratio_db(all.signal, all.error);
  if (of_points) accuracy.evm_percent = 100 * std::sqrt(of_points->error / of_points->signal);
}

SourcePowers SourceMeter::measure(const FrameSettings& frame, const Bin* output,
                                  const std::vector<std::complex<double>>& exact) {
  const std::size_t count = exact.size();
  errors_.resize(count);
  SourcePowers::Pair all;
  for (std::size_t i = 0; i < count; ++i) {
    errors_[i] =
        std::complex(static_cast<double>(output[i].re), static_cast<double>(output[i].im)) -
        exact[i];
    all.signal += std::norm(exact[i]);
    all.error += std::norm(errors_[i]);
  }
  if (!is_qam_) return {all, std::nullopt};
  if (!frame.inverse) {
    const double mean_power = all.signal / static_cast<double>(count);
    return measure_points(all, exact.data(), errors_.data(), count, mean_power);
  }

  const std::size_t size = count - frame.prefix;
  const std::vector<int> shape = shape_.size() > 1 ? shape_ : std::vector{static_cast<int>(size)};
  ExactFft& fft = ffts_.try_emplace(size, shape, false).first->second;
  std::copy_n(&exact[frame.prefix], size, fft.input());
  const std::complex<double>* const points = fft.transform();
  points_.assign(points, points + size);
  std::copy_n(&errors_[frame.prefix], size, fft.input());
  return measure_points(all, points_.data(), fft.transform(), size, all.signal);
}

// The innermost points of 1024-QAM have a 341st of the mean power, and an empty bin has none.
SourcePowers SourceMeter::measure_points(SourcePowers::Pair all, const std::complex<double>* exact,
                                         const std::complex<double>* errors, std::size_t count,
                                         double mean_power) const {
  SourcePowers::Pair powers;
  std::vector<std::complex<double>> sent;
  std::vector<std::complex<double>> received;
  for (std::size_t i = 0; i < count; ++i) {
    if (std::norm(exact[i]) <= 1e-6 * mean_power) continue;
    powers.signal += std::norm(exact[i]);
    powers.error += std::norm(errors[i]);
    if (!keeps_constellation_) continue;
    sent.push_back(exact[i]);
    received.push_back(exact[i] + errors[i]);
  }
  const std::optional<double> unit = unit_of_grid(sent);
  if (!unit) return {all, powers};
  // One long frame must not fill the plot, since its level may round luckily.
  constexpr std::size_t kMostOfAFrame = SourcePowers::kMostPoints / 8;
  const std::size_t step = (received.size() + kMostOfAFrame - 1) / kMostOfAFrame;
  std::vector<std::complex<double>> shown;
  for (std::size_t i = 0; i < received.size(); i += step) shown.push_back(received[i] / *unit);
  return {all, powers, shown};
}

}  // namespace fftsim
