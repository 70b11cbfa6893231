#include "sim/cores/parallel/reference.h"

#include <utility>

#include "models/golden/parallel.h"
#include "sim/support/exact_fft.h"

namespace fftsim::parallel {
namespace {

class ParallelReference : public Reference {
 public:
  ParallelReference(const Config& config, OrderChanges changes)
      : config_(config),
        changes_(std::move(changes)),
        golden_(config),
        fft_({config.size}, config.inverse) {
    follow(config.order);
  }

  bool golden(const Sample* samples, Bin* bins) override {
    return golden_.transform(samples, bins);
  }

  Exact exact(const Sample* samples) override {
    return {fft_.transform(samples), config_.inverse ? 1.0 / config_.size : 1.0};
  }

  const Schedule& schedule(std::uint64_t frame) override {
    while (!changes_.empty() && changes_.begin()->first <= frame) {
      follow(changes_.begin()->second);
      changes_.erase(changes_.begin());
    }
    return schedule_;
  }

  const Tally& tally() const override { return golden_.tally(); }
  ErrorBound error_bound() const override { return parallel::error_bound(config_); }
  double coefficient_noise() const override { return twiddle_noise(config_); }

 private:
  void follow(const OutputOrder& order) {
    schedule_ = {};
    for (int step = 0; step < config_.groups(); ++step) {
      const int first = config_.sequential_output ? step * config_.lanes : order[step];
      const int stride = config_.sequential_output ? 1 : config_.groups();
      schedule_.indices.push_back(first);
      for (int lane = 0; lane < config_.lanes; ++lane)
        schedule_.bins.push_back(first + stride * lane);
    }
  }

  Config config_;
  OrderChanges changes_;  // still to come
  GoldenModel golden_;
  ExactFft fft_;
  Schedule schedule_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config, const OrderChanges& changes) {
  return std::make_unique<ParallelReference>(config, changes);
}

}  // namespace fftsim::parallel
