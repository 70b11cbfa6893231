#pragma once

#include "models/blocks/common/rotator.h"
#include "models/systemc/block_module.h"

namespace fftsim::modules {

/// Multiplies each lane by its twiddle and rounds, in 4 clocks, or 5 with three multipliers. The
/// cores that have one can also build it of their configuration.
template <class Lanes = WideLanes<1>>
class Rotator : public ModuleAround<Lanes, fftsim::Rotator<Lanes>> {
  using Base = ModuleAround<Lanes, fftsim::Rotator<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<ComplexLanes<Lanes>>& twiddle_i = std::get<2>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;
};

}  // namespace fftsim::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::Rotator<Lanes>> {
  using Type = modules::Rotator<Lanes>;
};
