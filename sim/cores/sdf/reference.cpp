#include "sim/cores/sdf/reference.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "models/golden/sdf.h"

namespace fftsim::sdf {
namespace {

class PlannedReference : public Reference {
 public:
  explicit PlannedReference(const Setup& setup)
      : setup_(setup), golden_(setup), bins_(2 * static_cast<std::size_t>(setup.size)) {
    if (setup.window.exists()) weights_ = setup.window.weights(setup.size);
  }

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    const GoldenModel::Outcome outcome = golden_.transform(frame.samples, bins, settings_of(frame));
    exponent_ = outcome.exponent;
    return {outcome.overflowed, outcome.exponent};
  }

  bool golden_at_once(const Batch& batch, std::vector<Bin>& bins) override {
    if (setup_.floats() || setup_.frames.size() > 1) return false;
    const Settings& settings = setup_.frames.front();
    bins.resize(batch.frames.size() * (settings.prefix + settings.size));
    golden_.transform(batch.samples.data(), bins.data(), settings, batch.frames.size());
    return true;
  }

  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    const Settings& settings = settings_of(frame);
    const int size = settings.size;
    Dft& fft = ffts_.try_emplace({size, settings.inverse}, std::vector{size}, settings.inverse)
                   .first->second.by(make_dft);
    const Sample* const samples = frame.samples + settings.strip;
    Exact exact = {nullptr, settings.inverse ? 1.0 / size : 1.0,
                   error_bound(setup_, settings, exponent_)};
    if (weights_.empty()) {
      exact.bins = fft.transform(samples);
    } else {
      std::complex<double>* const input = fft.input();
      double power = 0;
      for (int n = 0; n < size; ++n) {
        const std::complex<double> sample(samples[n].re, samples[n].im);
        input[n] = sample * weights_[n];
        power += std::norm(sample);
      }
      exact.bins = fft.transform();
      exact.norm =
          std::ldexp(std::sqrt(power * size) * exact.factor / frame.settings.scale, -exponent_);
    }
    if (settings.prefix == 0) return exact;
    std::copy_n(exact.bins, size,
                std::copy_n(exact.bins + size - settings.prefix, settings.prefix, bins_.data()));
    exact.bins = bins_.data();
    return exact;
  }

  const Schedule& schedule(const FrameInput& frame) override {
    const Settings& settings = settings_of(frame);
    const std::pair<int, int> shape = {settings.size, settings.prefix};
    if (std::exchange(scheduled_, shape) == shape) return schedule_;
    const int lanes = setup_.lanes;
    const int groups = settings.size / lanes;
    schedule_ = {};
    for (int step = 0; step < groups + settings.prefix / lanes; ++step) {
      const int first = setup_.is_natural() ? step * lanes : reverse_bits(step, ceil_log2(groups));
      schedule_.indices.push_back((first + settings.size - settings.prefix) % settings.size);
      for (int lane = 0; lane < lanes; ++lane)
        schedule_.bins.push_back(first + lane * (setup_.is_natural() ? 1 : groups));
    }
    return schedule_;
  }

  const Tally& tally() const override { return golden_.tally(); }
  double coefficient_noise() const override { return twiddle_noise(setup_); }

 private:
  const Settings& settings_of(const FrameInput& frame) const {
    return setup_.frames[frame.number % setup_.frames.size()];
  }

  Setup setup_;
  GoldenModel golden_;
  int exponent_ = 0;  // of the latest frame
  std::vector<double> weights_;
  std::map<std::pair<int, bool>, LazyDft> ffts_;  // by size and direction
  std::vector<std::complex<double>> bins_;        // behind their prefix
  std::pair<int, int> scheduled_;                 // the size and the prefix
  Schedule schedule_;
};

}  // namespace

std::unique_ptr<Reference> make_reference(const Setup& setup) {
  return std::make_unique<PlannedReference>(setup);
}

}  // namespace fftsim::sdf
