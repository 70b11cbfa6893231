#include "sim/cores/prime/reference.h"

#include "models/golden/prime.h"
#include "sim/support/exact_fft.h"

namespace fftsim::prime {
namespace {

class PrimeReference : public Reference {
 public:
  explicit PrimeReference(const Config& config)
      : config_(config), golden_(config), fft_({config.size}, config.inverse) {
    for (const int bin : config.output_bins()) {
      schedule_.bins.push_back(schedule_.indices.size());
      schedule_.indices.push_back(bin);
    }
    wanted_.resize(schedule_.bins.size());
  }

  bool golden(const Sample* samples, Bin* bins) override {
    return golden_.transform(samples, bins);
  }

  Exact exact(const Sample* samples) override {
    const std::complex<double>* all = fft_.transform(samples);
    for (std::size_t i = 0; i < wanted_.size(); ++i) wanted_[i] = all[schedule_.indices[i]];
    return {wanted_.data(), config_.inverse ? 1.0 / config_.size : 1.0};
  }

  const Schedule& schedule(std::uint64_t /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return golden_.tally(); }
  ErrorBound error_bound() const override { return prime::error_bound(config_); }
  double coefficient_noise() const override { return prime::coefficient_noise(config_); }

 private:
  Config config_;
  GoldenModel golden_;
  ExactFft fft_;
  Schedule schedule_;
  std::vector<std::complex<double>> wanted_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config) {
  return std::make_unique<PrimeReference>(config);
}

}  // namespace fftsim::prime
