#pragma once

#include "models/blocks/parallel/geometry.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// Multiplies each lane by its twiddle, in 2 clocks.
///
///     TwiddleMultiplier<> multiplier("twiddle_multiplier", config, 2);
///     multiplier.twiddle_i(twiddles);
///     multiplier.beat_o(products);
template <class Lanes = WideLanes<8>>
class TwiddleMultiplier : public ModuleAround<Lanes, fftsim::TwiddleMultipliers<Lanes>> {
  using Base = ModuleAround<Lanes, fftsim::TwiddleMultipliers<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<ComplexLanes<Lanes>>& twiddle_i = std::get<2>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `stage` counts from 1; the first has no twiddles. Throws ConfigError.
  TwiddleMultiplier(const sc_core::sc_module_name& name, const Config& config, int stage)
      : Base(name, twiddle_multipliers<Lanes>(config, twiddled_stage_of<Lanes>(config, stage))) {}
};

}  // namespace fftsim::parallel::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::TwiddleMultipliers<Lanes>> {
  using Type = parallel::modules::TwiddleMultiplier<Lanes>;
};
