#include "sim/cores/filter/convolution.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "models/fixed/coefficient.h"
#include "models/golden/filter.h"

namespace fftsim::filter {
namespace {

class FilterReference : public Reference {
 public:
  FilterReference(const Config& config, const Loads& loads)
      : config_(config),
        loads_(loads.by_frame),
        golden_(config),
        frame_(config.fft.size),
        in_phase_({config.fft.size}, false),
        quadrature_({config.fft.size}, false),
        inverse_({config.fft.size}, true) {
    for (int n = 0; n < config.hop(); ++n) {
      schedule_.bins.push_back(n);
      if (n % config.fft.lanes == 0) schedule_.indices.push_back(n);
    }
    for (const auto& [frame, load] : loads_) {
      const ErrorBound bound = error_bound(config_, load.words);
      bound_ = {std::max(bound_.absolute, bound.absolute),
                std::max(bound_.relative, bound.relative)};
    }
  }

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    if (const Load& load = load_at(frame); std::exchange(loaded_, &load) != &load)
      golden_.load(load.words);
    golden_.resume(frame.samples);
    const auto count = static_cast<int>(frame.settings.samples);
    std::fill(bins + count, bins + config_.hop(), Bin{});
    return {golden_.convolve(frame.samples, count, bins)};
  }

  // I and Q have a transform each, so that this owes nothing to C1, C2 and the conjugate.
  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    const Load& load = load_at(frame);
    const int size = config_.fft.size;
    const auto fresh = std::copy(frame.samples - config_.overlap, frame.samples, frame_.begin());
    std::fill(std::copy_n(frame.samples, frame.settings.samples, fresh), frame_.end(), Sample{});
    Dft& in_phase = in_phase_.by(make_dft);
    Dft& quadrature = quadrature_.by(make_dft);
    Dft& inverse = inverse_.by(make_dft);
    std::complex<double>* const i_samples = in_phase.input();
    std::complex<double>* const q_samples = quadrature.input();
    std::complex<double>* const filtered = inverse.input();
    double power = 0;
    for (int n = 0; n < size; ++n) {
      const double re = frame_[n].re;
      const double im = frame_[n].im;
      i_samples[n] = {re, 0};
      q_samples[n] = {0, im};
      power += re * re + im * im;
    }
    const std::complex<double>* i = in_phase.transform();
    const std::complex<double>* q = quadrature.transform();
    for (int k = 0; k < size; ++k) {
      filtered[k] = load.h[k] * (load.v[k] * i[k] + load.w[k] * q[k]);
    }
    return {inverse.transform() + config_.overlap, 1.0 / size, bound_, std::sqrt(power)};
  }

  const Schedule& schedule(const FrameInput& /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return tally_ = golden_.tally(); }

  // Two transforms, and at a gain of 1 the roundings of V or W and of H.
  double coefficient_noise() const override {
    const double lsb = std::ldexp(1.0, -coefficient_fraction_bits(config_.fft.fixed.twiddle_bits));
    return 2 * parallel::twiddle_noise(config_.fft) + 2 * lsb * lsb / 6;
  }

 private:
  const Load& load_at(const FrameInput& frame) const {
    return std::prev(loads_.upper_bound(frame.number))->second;
  }

  Config config_;
  std::map<std::uint64_t, Load> loads_;
  const Load* loaded_ = nullptr;
  GoldenModel golden_;
  mutable Tally tally_;
  ErrorBound bound_;  // the widest of any load
  std::vector<Sample> frame_;
  LazyDft in_phase_;
  LazyDft quadrature_;
  LazyDft inverse_;
  Schedule schedule_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Config& config, const Loads& loads) {
  return std::make_unique<FilterReference>(config, loads);
}

}  // namespace fftsim::filter
