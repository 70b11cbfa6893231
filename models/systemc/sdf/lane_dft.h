#pragma once

#include "models/blocks/sdf/lane_dft.h"
#include "models/blocks/sdf/suited.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// The DFT across two or more lanes, at full width.
///
///     LaneDft<WideLanes<4>> dft("lane_dft", config);
///     dft.beat_i(products);
///     dft.beat_o(bins);
template <class Lanes = WideLanes<4>>
class LaneDft : public ModuleAround<Lanes, sdf::LaneDft<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::LaneDft<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  LaneDft(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, sdf::LaneDft<Lanes>(suited<Lanes>(config))) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::LaneDft<Lanes>> {
  using Type = sdf::modules::LaneDft<Lanes>;
};
