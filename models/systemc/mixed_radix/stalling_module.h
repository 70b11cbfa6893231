#pragma once

#include "models/systemc/block_module.h"

namespace fftsim::mixed_radix::modules {

/// The ports of a block that begins with a skid buffer. It takes a beat on each edge on which
/// `enable_o` is high, and gives one on each on which `enable_i` is.
template <class Lanes, class Block>
class StallingModule : public ModuleAround<Lanes, Block> {
 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_out<TaggedBeat<Lanes>>& beat_o = std::get<0>(this->outputs);
  sc_core::sc_out<bool>& enable_o = std::get<1>(this->outputs);

  StallingModule(const sc_core::sc_module_name& name, Block block)
      : ModuleAround<Lanes, Block>(name, std::move(block)) {}
};

}  // namespace fftsim::mixed_radix::modules
