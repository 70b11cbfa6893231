#pragma once

#include "models/blocks/parallel/frame_reorder.h"
#include "models/systemc/block_module.h"

namespace fftsim::parallel::modules {

/// The reorder ahead of the last stage. It stores a frame, and reads the group on `position_i`.
///
///     FrameReorderBuffer<> reorder("reorder2", config);
///     reorder.position_i(read_address);
///     reorder.reading_o(reading);
template <class Lanes = WideLanes<8>>
class FrameReorderBuffer : public ModuleAround<Lanes, parallel::FrameReorder<Lanes>> {
  using Base = ModuleAround<Lanes, parallel::FrameReorder<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& position_i = std::get<2>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);
  sc_core::sc_out<bool>& reading_o = std::get<1>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  FrameReorderBuffer(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, {config, last_stage_of<Lanes>(config)}) {}
};

}  // namespace fftsim::parallel::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::parallel::FrameReorder<Lanes>> {
  using Type = parallel::modules::FrameReorderBuffer<Lanes>;
};
