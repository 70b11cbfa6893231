#pragma once

#include "models/blocks/sdf/output_buffer.h"
#include "models/blocks/sdf/suited.h"
#include "models/systemc/block_module.h"

namespace fftsim::sdf::modules {

/// Turns bit-reversed order into natural order, and sends the prefix. `enable_o` advances the
/// blocks before it.
///
///     OutputBuffer<> buffer("output_buffer", config);
///     buffer.beat_i(bins);
///     buffer.enable_o(enable);
template <class Lanes = WideLanes<1>>
class OutputBuffer : public ModuleAround<Lanes, sdf::OutputBuffer<Lanes>> {
  using Base = ModuleAround<Lanes, sdf::OutputBuffer<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& group_bits_i = std::get<2>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);
  sc_core::sc_out<bool>& enable_o = std::get<1>(this->outputs);
  sc_core::sc_out<bool>& left_o = std::get<2>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  OutputBuffer(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, sdf::OutputBuffer<Lanes>(suited<Lanes>(config))) {}
};

}  // namespace fftsim::sdf::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::sdf::OutputBuffer<Lanes>> {
  using Type = sdf::modules::OutputBuffer<Lanes>;
};
