#include "sim/measure/stream_sfdr.h"

#include "sim/measure/accuracy.h"

namespace fftsim {

StreamSfdrMeter::StreamSfdrMeter(std::size_t points)
    : signal_({static_cast<int>(points)}, false),
      error_({static_cast<int>(points)}, false),
      signal_power_(points),
      error_power_(points) {}

void StreamSfdrMeter::add(const Bin* output, const std::complex<double>* exact, double to_lsb,
                          std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    const std::complex<double> actual(static_cast<double>(output[n].re),
                                      static_cast<double>(output[n].im));
    signal_.input()[filled_] = exact[n] * to_lsb;
    error_.input()[filled_] = actual - exact[n] * to_lsb;
    if (++filled_ < signal_power_.size()) continue;

    const std::complex<double>* signal = signal_.transform();
    const std::complex<double>* error = error_.transform();
    for (std::size_t k = 0; k < filled_; ++k) {
      signal_power_[k] += std::norm(signal[k]);
      error_power_[k] += std::norm(error[k]);
    }
    filled_ = 0;
    has_block_ = true;
  }
}

std::optional<double> StreamSfdrMeter::result() const {
  if (!has_block_) return std::nullopt;
  return sfdr_db(signal_power_, error_power_);
}

}  // namespace fftsim
