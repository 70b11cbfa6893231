#pragma once

#include "models/blocks/parallel/reorder.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// The reorder ahead of an inner stage. It brings the next digit of the sample index into the
/// lanes.
///
///     ReorderBuffer<> reorder("reorder1", config, 1);
///     reorder.beat_i(samples);
///     reorder.beat_o(operands);
template <class Lanes = WideLanes<8>>
class ReorderBuffer : public ModuleAround<Lanes, parallel::Reorder<Lanes>> {
  using Base = ModuleAround<Lanes, parallel::Reorder<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);
  sc_core::sc_out<bool>& reading_o = std::get<1>(this->outputs);
  sc_core::sc_out<std::uint32_t>& read_step_o = std::get<2>(this->outputs);

  using Base::Base;

  /// `stage` counts from 1, and is not the last. Throws ConfigError.
  ReorderBuffer(const sc_core::sc_module_name& name, const Config& config, int stage = 1)
      : Base(name, {config, inner_stage_of<Lanes>(config, stage)}) {}
};

}  // namespace fftsim::parallel::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::parallel::Reorder<Lanes>> {
  using Type = parallel::modules::ReorderBuffer<Lanes>;
};
