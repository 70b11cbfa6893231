#pragma once

#include "models/blocks/sdf/suited.h"
#include "models/blocks/sdf/twiddle_rom.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// The twiddles of a pair, for each beat as it stands on `beat_i`.
///
///     TwiddleRom<> rom("twiddle_rom", config, /*pair=*/1);
///     rom.beat_i(results);
///     rom.twiddle_o(twiddles);
template <class Lanes = WideLanes<1>>
class TwiddleRom : public ModuleAround<Lanes, sdf::TwiddleRom<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::TwiddleRom<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& group_bits_i = std::get<2>(this->inputs);
  sc_core::sc_in<bool>& resized_i = std::get<3>(this->inputs);
  sc_core::sc_out<ComplexLanes<Lanes>>& twiddle_o = std::get<0>(this->outputs);

  using Base::Base;

  /// `pair` counts from 1. Throws ConfigError.
  TwiddleRom(const sc_core::sc_module_name& name, const Config& config, int pair)
      : Base(name, {config, rotating_pair<Lanes>(config, pair)}) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::TwiddleRom<Lanes>> {
  using Type = sdf::modules::TwiddleRom<Lanes>;
};
