#pragma once

#include "models/blocks/parallel/twiddle_rom.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// The twiddles of a stage, a clock after `read_i`. In the last stage `row_i` is the group, and in
/// any other the `read_step_o` of the stage's reorder.
///
///     TwiddleRom<> rom("twiddle_rom", config, 2);
///     rom.row_i(read_address);
///     rom.beat_o(twiddles);
template <class Lanes = WideLanes<8>>
class TwiddleRom : public ModuleAround<Lanes, parallel::TwiddleRom<Lanes>> {
  using Base = ModuleAround<Lanes, parallel::TwiddleRom<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<bool>& read_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& row_i = std::get<2>(this->inputs);
  sc_core::sc_out<ComplexLanes<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `stage` counts from 1; the first has no twiddles. Throws ConfigError.
  TwiddleRom(const sc_core::sc_module_name& name, const Config& config, int stage)
      : Base(name, {config, twiddled_stage_of<Lanes>(config, stage)}) {}
};

}  // namespace fftsim::parallel::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::parallel::TwiddleRom<Lanes>> {
  using Type = parallel::modules::TwiddleRom<Lanes>;
};
