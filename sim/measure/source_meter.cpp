#include "sim/measure/source_meter.h"

#include <algorithm>
#include <cmath>

namespace fftsim {
namespace {

// The innermost points of 1024-QAM have a 341st of the mean power, and an empty bin has none.
SourcePowers::Pair powers_of_points(const std::complex<double>* exact,
                                    const std::complex<double>* errors, std::size_t count,
                                    double mean_power) {
  SourcePowers::Pair powers;
  for (std::size_t i = 0; i < count; ++i) {
    if (std::norm(exact[i]) <= 1e-6 * mean_power) continue;
    powers.signal += std::norm(exact[i]);
    powers.error += std::norm(errors[i]);
  }
  return powers;
}

}  // namespace

void SourcePowers::add(const SourcePowers& more) {
  const auto sum = [](const Pair& a, const Pair& b) {
    return Pair{a.signal + b.signal, a.error + b.error};
  };
  all = sum(all, more.all);
  if (more.of_points) of_points = sum(of_points.value_or(Pair()), *more.of_points);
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
    return {all, powers_of_points(exact.data(), errors_.data(), count, mean_power)};
  }

  const std::size_t size = count - frame.prefix;
  const std::vector<int> shape = shape_.size() > 1 ? shape_ : std::vector{static_cast<int>(size)};
  ExactFft& fft = ffts_.try_emplace(size, shape, false).first->second;
  std::copy_n(&exact[frame.prefix], size, fft.input());
  const std::complex<double>* const points = fft.transform();
  points_.assign(points, points + size);
  std::copy_n(&errors_[frame.prefix], size, fft.input());
  return {all, powers_of_points(points_.data(), fft.transform(), size, all.signal)};
}

}  // namespace fftsim
