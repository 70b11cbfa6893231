#pragma once

#include "models/blocks/parallel/butterfly.h"
#include "models/blocks/parallel/geometry.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// The butterfly of a stage: with the defaults, the patent's radix 8. `rotate_i` is for the last
/// stage with mirrored twiddles, and otherwise low.
///
///     Butterfly<> butterfly("butterfly1", config, 1);
///     butterfly.beat_i(operands);
///     butterfly.beat_o(bins);
template <class Lanes = WideLanes<8>>
class Butterfly : public ModuleAround<Lanes, parallel::Butterfly<Lanes>> {
  using Base = ModuleAround<Lanes, parallel::Butterfly<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<bool>& rotate_i = std::get<2>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `stage` counts from 1. Throws ConfigError.
  Butterfly(const sc_core::sc_module_name& name, const Config& config, int stage)
      : Base(name, {stage_of<Lanes>(config, stage), config.fixed, config.inverse}) {}
};

}  // namespace fftsim::parallel::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::parallel::Butterfly<Lanes>> {
  using Type = parallel::modules::Butterfly<Lanes>;
};
