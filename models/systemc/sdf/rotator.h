#pragma once

#include "models/blocks/sdf/rotator.h"
#include "models/blocks/sdf/suited.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// Multiplies each lane by its twiddle and rounds, in 4 clocks, or 5 with three multipliers.
///
///     Rotator<> rotator("rotator", config, /*pair=*/1);
///     rotator.twiddle_i(twiddles);
///     rotator.beat_o(products);
template <class Lanes = WideLanes<1>>
class Rotator : public ModuleAround<Lanes, sdf::Rotator<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::Rotator<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<ComplexLanes<Lanes>>& twiddle_i = std::get<2>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `pair` counts from 1. Throws ConfigError.
  Rotator(const sc_core::sc_module_name& name, const Config& config, int pair)
      : Base(name, {config, rotating_pair<Lanes>(config, pair)}) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::Rotator<Lanes>> {
  using Type = sdf::modules::Rotator<Lanes>;
};
