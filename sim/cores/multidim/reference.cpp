#include "sim/cores/multidim/reference.h"

#include <numeric>

#include "models/golden/multidim.h"
#include "sim/support/exact_fft.h"

namespace fftsim::multidim {
namespace {

class MultidimReference : public Reference {
 public:
  explicit MultidimReference(const Config& config)
      : config_(config),
        golden_(config),
        fft_(std::vector<int>(config.dims, config.size), config.inverse) {
    row_major_.bins.resize(config.frame_samples());
    std::iota(row_major_.bins.begin(), row_major_.bins.end(), 0);
    row_major_.indices = row_major_.bins;
  }

  bool golden(const Sample* samples, Bin* bins) override {
    return golden_.transform(samples, bins);
  }

  Exact exact(const Sample* samples) override {
    return {fft_.transform(samples), config_.inverse ? 1.0 / config_.frame_samples() : 1.0};
  }

  const Schedule& schedule(std::uint64_t /*frame*/) override { return row_major_; }
  const Tally& tally() const override { return golden_.tally(); }
  ErrorBound error_bound() const override { return multidim::error_bound(config_); }
  double coefficient_noise() const override { return twiddle_noise(config_); }

 private:
  Config config_;
  GoldenModel golden_;
  ExactFft fft_;
  Schedule row_major_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config) {
  return std::make_unique<MultidimReference>(config);
}

}  // namespace fftsim::multidim
