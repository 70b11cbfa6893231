// What the glue of most cores is made of.
#pragma once

#include <memory>
#include <numeric>
#include <utility>
#include <vector>

#include "sim/cores/core.h"
#include "sim/cores/option_table.h"

namespace fftsim {

/// A design whose clocked models come from the functions in the namespace of its `Config`.
template <class Config>
class ModelledDesign : public Design {
 public:
  virtual const Config& model_config() const = 0;
  std::unique_ptr<SteppedModel> fast_model() const override {
    return make_fast_model(model_config());
  }
};

/// The SystemC model of a design that has one of these configurations.
template <class Config, class... Others>
std::unique_ptr<SystemcModel> systemc_model_among(const Design& design) {
  if constexpr (sizeof...(Others) > 0) {
    if (dynamic_cast<const ModelledDesign<Config>*>(&design) == nullptr)
      return systemc_model_among<Others...>(design);
  }
  return make_systemc_model(dynamic_cast<const ModelledDesign<Config>&>(design).model_config());
}

/// A design whose options are a table over its `Setup`, which is or extends the models' `Config`.
template <class Setup, OptionTable (*TableOf)(Setup&), class Config = Setup>
class TabledDesign : public ModelledDesign<Config> {
 public:
  explicit TabledDesign(Setup config) : config_(std::move(config)), table_(TableOf(config_)) {}
  TabledDesign(const TabledDesign&) = delete;
  TabledDesign& operator=(const TabledDesign&) = delete;
  ~TabledDesign() override = default;

  static std::vector<OptionSpec> specs() {
    Setup unused;
    return TableOf(unused).specs();
  }

  Json config() const override { return table_.json(); }
  const Config& model_config() const override { return config_; }

 protected:
  Setup config_;
  OptionTable table_;
};

/// The registry's entry for a TabledDesign that is constructed from options.
template <class TheDesign>
Core core_of(const char* name, const char* summary, std::vector<Command> commands = {}) {
  return {name, summary, TheDesign::specs(),
          [](const Options& options) { return std::make_unique<TheDesign>(options); },
          std::move(commands)};
}

/// A golden model and the DFT of one shape. Until a subclass changes `schedule_`, the bins leave
/// one by one in natural order.
template <class Golden>
class DftReference : public Reference {
 public:
  /// `plus_sign` is that of the DFT's exponent.
  template <class Config>
  DftReference(const Config& config, const std::vector<int>& shape, bool plus_sign,
               const ErrorBound& bound, double coefficient_noise)
      : golden_(config), dft_(shape, plus_sign), bound_(bound), noise_(coefficient_noise) {
    schedule_.bins.resize(std::accumulate(shape.begin(), shape.end(), 1, std::multiplies<>()));
    std::iota(schedule_.bins.begin(), schedule_.bins.end(), 0);
    schedule_.indices = schedule_.bins;
  }

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    return {golden_.transform(frame.samples, bins)};
  }
  Exact exact(const FrameInput& frame, DftMaker make_dft) override {
    return {dft_.by(make_dft).transform(frame.samples),
            frame.settings.inverse ? 1.0 / frame.settings.size : 1.0, bound_};
  }
  const Schedule& schedule(const FrameInput& /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return golden_.tally(); }
  double coefficient_noise() const override { return noise_; }

 protected:
  Schedule schedule_;
  Golden golden_;
  LazyDft dft_;
  ErrorBound bound_;

 private:
  double noise_;
};

}  // namespace fftsim
