#pragma once

#include "models/blocks/sdf/suited.h"
#include "models/blocks/sdf/window_multiplier.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// Multiplies each sample of a frame by its weight, in 3 clocks.
///
///     WindowMultiplier<> window("window", config);
///     window.beat_i(samples);
///     window.beat_o(weighted);
template <class Lanes = WideLanes<1>>
class WindowMultiplier : public ModuleAround<Lanes, sdf::WindowMultiplier<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::WindowMultiplier<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  WindowMultiplier(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, sdf::WindowMultiplier<Lanes>(suited<Lanes>(config))) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::WindowMultiplier<Lanes>> {
  using Type = sdf::modules::WindowMultiplier<Lanes>;
};
