#include "sim/cores/filter/reference.h"

#include <algorithm>
#include <cmath>

#include "models/fixed/coefficient.h"
#include "models/golden/filter.h"
#include "sim/support/exact_fft.h"

namespace fftsim::filter {
namespace {

class FilterReference : public Reference {
 public:
  FilterReference(const Config& config, const Loads& loads)
      : config_(config),
        loads_(loads.by_frame),
        golden_(config),
        count_(config.hop()),
        frame_(config.fft.size),
        in_phase_({config.fft.size}, false),
        quadrature_({config.fft.size}, false),
        inverse_({config.fft.size}, true) {
    for (int n = 0; n < config.hop(); ++n) {
      schedule_.bins.push_back(n);
      if (n % config.fft.lanes == 0) schedule_.indices.push_back(n);
    }
  }

  void end_stream(std::size_t samples) override { count_ = static_cast<int>(samples); }

  bool golden(const Sample* samples, Bin* bins) override {
    if (const auto change = loads_.find(golden_frames_++); change != loads_.end())
      golden_.load(change->second.words);
    std::fill(bins + count_, bins + config_.hop(), Bin{});
    return golden_.convolve(samples, count_, bins);
  }

  // I and Q have a transform each, so that this owes nothing to C1, C2 and the conjugate.
  Exact exact(const Sample* samples) override {
    const Load& load = std::prev(loads_.upper_bound(exact_frames_++))->second;
    const int size = config_.fft.size;
    std::copy_n(samples, config_.hop(),
                std::copy(frame_.begin() + config_.hop(), frame_.end(), frame_.begin()));
    double power = 0;
    for (int n = 0; n < size; ++n) {
      const double re = frame_[n].re;
      const double im = frame_[n].im;
      in_phase_.input()[n] = {re, 0};
      quadrature_.input()[n] = {0, im};
      power += re * re + im * im;
    }
    const std::complex<double>* i = in_phase_.transform();
    const std::complex<double>* q = quadrature_.transform();
    for (int k = 0; k < size; ++k) {
      inverse_.input()[k] = load.h[k] * (load.v[k] * i[k] + load.w[k] * q[k]);
    }
    return {inverse_.transform() + config_.overlap, 1.0 / size, std::sqrt(power)};
  }

  const Schedule& schedule(std::uint64_t /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return tally_ = golden_.tally(); }

  ErrorBound error_bound() const override {
    ErrorBound widest;
    for (const auto& [frame, load] : loads_) {
      const ErrorBound bound = filter::error_bound(config_, load.words);
      widest = {std::max(widest.absolute, bound.absolute),
                std::max(widest.relative, bound.relative)};
    }
    return widest;
  }

  // Two transforms, and at a gain of 1 the roundings of V or W and of H.
  double coefficient_noise() const override {
    const double lsb = std::ldexp(1.0, -coefficient_fraction_bits(config_.fft.fixed.twiddle_bits));
    return 2 * parallel::twiddle_noise(config_.fft) + 2 * lsb * lsb / 6;
  }

 private:
  Config config_;
  std::map<std::uint64_t, Load> loads_;
  GoldenModel golden_;
  mutable Tally tally_;
  std::uint64_t golden_frames_ = 0;
  std::uint64_t exact_frames_ = 0;
  int count_;  // samples in the next frame
  std::vector<Sample> frame_;
  ExactFft in_phase_;
  ExactFft quadrature_;
  ExactFft inverse_;
  Schedule schedule_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config, const Loads& loads) {
  return std::make_unique<FilterReference>(config, loads);
}

}  // namespace fftsim::filter
