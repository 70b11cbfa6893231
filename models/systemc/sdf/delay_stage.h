#pragma once

#include "models/blocks/sdf/delay_stage.h"
#include "models/blocks/sdf/suited.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// One stage of a pair: it stores half a block, and sends its sums and then its differences.
/// `group_bits_i` is log2 of the beats in a frame.
///
///     DelayStage<> stage("first", config, /*pair=*/1, /*is_first=*/true);
///     stage.beat_i(samples);
///     stage.beat_o(results);
template <class Lanes = WideLanes<1>>
class DelayStage : public ModuleAround<Lanes, sdf::DelayStage<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::DelayStage<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& group_bits_i = std::get<2>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `pair` counts from 1. Throws ConfigError.
  DelayStage(const sc_core::sc_module_name& name, const Config& config, int pair, bool is_first)
      : Base(name, {stage_pair<Lanes>(config, pair, is_first), is_first}) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::DelayStage<Lanes>> {
  using Type = sdf::modules::DelayStage<Lanes>;
};
