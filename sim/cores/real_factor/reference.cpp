#include "sim/cores/real_factor/reference.h"

#include <numeric>

#include "models/golden/real_factor.h"
#include "models/golden/real_factor_error.h"
#include "sim/support/exact_fft.h"

namespace fftsim::real_factor {
namespace {

class RealFactorReference : public Reference {
 public:
  explicit RealFactorReference(const Config& config)
      : golden_(config),
        errors_(error_model(config)),
        fft_({config.size}, config.inverse || config.shifted),
        factor_(config.inverse ? 1.0 / config.size : 1.0) {
    schedule_.bins.resize(config.size);
    std::iota(schedule_.bins.begin(), schedule_.bins.end(), 0);
    schedule_.indices = schedule_.bins;
    for (int r = 0; config.shifted && r < config.size; ++r) {
      half_sample_.push_back(std::polar(1.0, kTurn * r / (2 * config.size)));
    }
    shifted_.resize(half_sample_.size());
  }

  bool golden(const Sample* samples, Bin* bins) override {
    return golden_.transform(samples, bins);
  }

  // The shifted transform is the one with the plus sign, of samples that lie half a step later.
  Exact exact(const Sample* samples) override {
    const std::complex<double>* bins = fft_.transform(samples);
    for (std::size_t r = 0; r < shifted_.size(); ++r) shifted_[r] = bins[r] * half_sample_[r];
    return {shifted_.empty() ? bins : shifted_.data(), factor_};
  }

  const Schedule& schedule(std::uint64_t /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return golden_.tally(); }
  ErrorBound error_bound() const override { return errors_.bound; }
  double coefficient_noise() const override { return errors_.coefficient_noise; }

 private:
  GoldenModel golden_;
  ErrorModel errors_;
  ExactFft fft_;
  double factor_;
  Schedule schedule_;
  // Both are empty unless the transform is the shifted one.
  std::vector<std::complex<double>> half_sample_;
  std::vector<std::complex<double>> shifted_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config) {
  return std::make_unique<RealFactorReference>(config);
}

}  // namespace fftsim::real_factor
