#include "sim/measure/source_meter.h"

#include <algorithm>
#include <cmath>

namespace fftsim {

SourceMeter::SourceMeter(const std::vector<std::size_t>& output_shape, Points points)
    : points_(points) {
  if (points != Points::kInWaveform) return;
  const std::vector<int> shape(output_shape.begin(), output_shape.end());
  exact_fft_.emplace(shape, false);
  error_fft_.emplace(shape, false);
}

void SourceMeter::add(const Bin* output, const std::vector<std::complex<double>>& exact) {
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
  if (points_ == Points::kInBins)
    add_points(exact.data(), errors_.data(), count, signal / static_cast<double>(count));
  if (points_ != Points::kInWaveform) return;
  std::copy(exact.begin(), exact.end(), exact_fft_->input());
  std::copy(errors_.begin(), errors_.end(), error_fft_->input());
  add_points(exact_fft_->transform(), error_fft_->transform(), count, signal);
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
  if (points_ != Points::kNone)
    accuracy.evm_percent = 100 * std::sqrt(of_points_.error / of_points_.signal);
}

}  // namespace fftsim
