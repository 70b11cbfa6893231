#include "sim/measure/source_meter.h"

#include <algorithm>
#include <cmath>

namespace fftsim {

void SourceMeter::add(const FrameSettings& frame, const Bin* output,
                      const std::vector<std::complex<double>>& exact) {
  const std::size_t count = exact.size();
  errors_.resize(count);
  double signal = 0;
  for (std::size_t i = 0; i < count; ++i) {
    errors_[i] =
        std::complex(static_cast<double>(output[i].re), static_cast<double>(output[i].im)) -
        exact[i];
    signal += std::norm(exact[i]);
    all_.error += std::norm(errors_[i]);
  }
  all_.signal += signal;
  if (!is_qam_) return;
  if (!frame.inverse)
    return add_points(exact.data(), errors_.data(), count, signal / static_cast<double>(count));
  const std::size_t size = count - frame.prefix;
  const std::vector<int> shape = shape_.size() > 1 ? shape_ : std::vector{static_cast<int>(size)};
  ExactFft& fft = ffts_.try_emplace(size, shape, false).first->second;
  std::copy_n(&exact[frame.prefix], size, fft.input());
  const std::complex<double>* const points = fft.transform();
  points_.assign(points, points + size);
  std::copy_n(&errors_[frame.prefix], size, fft.input());
  add_points(points_.data(), fft.transform(), size, signal);
}

// The innermost points of 1024-QAM have a 341st of the mean power, and an empty bin has none.
void SourceMeter::add_points(const std::complex<double>* exact, const std::complex<double>* errors,
                             std::size_t count, double mean_power) {
  for (std::size_t i = 0; i < count; ++i) {
    if (std::norm(exact[i]) <= 1e-6 * mean_power) continue;
    of_points_.signal += std::norm(exact[i]);
    of_points_.error += std::norm(errors[i]);
  }
}

void SourceMeter::complete(Accuracy& accuracy) const {
  accuracy.source_sqnr_db = ratio_db(all_.signal, all_.error);
  if (is_qam_) accuracy.evm_percent = 100 * std::sqrt(of_points_.error / of_points_.signal);
}

}  // namespace fftsim
