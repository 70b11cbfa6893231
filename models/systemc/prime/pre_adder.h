#pragma once

#include "models/blocks/prime/pre_adder.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Gives the sum of `beat_i` and `mirror_i` on `s_o`, and their difference on `d_o`, in 1 clock.
///
///     PreAdder adder("pre_adder", config);
///     adder.beat_i(b);
///     adder.mirror_i(mirror);
class PreAdder : public ModuleAround<OneLane, prime::PreAdder> {
  using Base = ModuleAround<OneLane, prime::PreAdder>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<Word>& beat_i = std::get<1>(inputs);
  sc_core::sc_in<Word>& mirror_i = std::get<2>(inputs);
  sc_core::sc_out<Word>& s_o = std::get<0>(outputs);
  sc_core::sc_out<Word>& d_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  PreAdder(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::PreAdder(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::PreAdder> {
  using Type = prime::modules::PreAdder;
};
