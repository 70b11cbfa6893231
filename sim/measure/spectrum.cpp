#include "sim/measure/spectrum.h"

#include <algorithm>

#include "sim/measure/accuracy.h"

namespace fftsim {

double Spectra::sfdr_db() const {
  const auto carrier = std::max_element(exact.begin(), exact.end());
  std::vector<double> spurs = error;
  spurs[carrier - exact.begin()] = 0;
  return ratio_db(*carrier, *std::max_element(spurs.begin(), spurs.end()));
}

SpectrumMeter::SpectrumMeter(std::size_t points, bool of_signal) {
  sums_.exact = sums_.output = sums_.error = sums_.worst_error = std::vector<double>(points);
  if (!of_signal) return;
  exact_block_.emplace(std::vector{static_cast<int>(points)}, false);
  error_block_.emplace(std::vector{static_cast<int>(points)}, false);
}

void SpectrumMeter::add(const Bin* output, const std::complex<double>* exact, double to_lsb,
                        std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    const std::complex<double> value = exact[n] * to_lsb;
    const std::complex<double> error =
        std::complex(static_cast<double>(output[n].re), static_cast<double>(output[n].im)) - value;
    if (!exact_block_) {
      add_bin(n, value, error);
      continue;
    }
    exact_block_->input()[filled_] = value;
    error_block_->input()[filled_] = error;
    if (++filled_ == sums_.exact.size()) transform_block();
  }
  if (!exact_block_) ++frames_;
}

void SpectrumMeter::add_bin(std::size_t bin, std::complex<double> exact,
                            std::complex<double> error) {
  const auto power = [](std::complex<double> z) {
    return z.real() * z.real() + z.imag() * z.imag();
  };
  sums_.exact[bin] += power(exact);
  sums_.output[bin] += power(exact + error);
  sums_.error[bin] += power(error);
  sums_.worst_error[bin] = std::max(sums_.worst_error[bin], power(error));
}

// Scaled so that a tone keeps its amplitude.
void SpectrumMeter::transform_block() {
  const std::complex<double>* exact = exact_block_->transform();
  const std::complex<double>* error = error_block_->transform();
  const double scale = 1.0 / static_cast<double>(filled_);
  for (std::size_t k = 0; k < filled_; ++k) add_bin(k, exact[k] * scale, error[k] * scale);
  filled_ = 0;
  ++frames_;
}

Spectra SpectrumMeter::result() {
  if (frames_ == 0 && exact_block_) {
    for (; filled_ < sums_.exact.size(); ++filled_)
      exact_block_->input()[filled_] = error_block_->input()[filled_] = 0;
    transform_block();
    sums_.is_padded = true;
  }
  Spectra spectra = sums_;
  for (std::vector<double>* sums : {&spectra.exact, &spectra.output, &spectra.error}) {
    for (double& sum : *sums) sum /= static_cast<double>(std::max<std::uint64_t>(frames_, 1));
  }
  return spectra;
}

}  // namespace fftsim
