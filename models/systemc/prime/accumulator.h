#pragma once

#include "models/blocks/prime/accumulator.h"
#include "models/config/prime.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Keeps a(0) and the sum z(0) of each frame until `pop_i`. `started_i` says that the edge before
/// took a(0).
///
///     Accumulator accumulator("accumulator", config);
///     accumulator.beat_i(samples);
///     accumulator.sum_o(z0);
class Accumulator : public ModuleAround<OneLane, prime::Accumulator> {
  using Base = ModuleAround<OneLane, prime::Accumulator>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<Word>& beat_i = std::get<1>(inputs);
  sc_core::sc_in<bool>& started_i = std::get<2>(inputs);
  sc_core::sc_in<bool>& pop_i = std::get<3>(inputs);
  sc_core::sc_out<Word>& first_o = std::get<0>(outputs);
  sc_core::sc_out<Word>& sum_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  Accumulator(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, {config.validated().size, config.fixed.data_bits}) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::Accumulator> {
  using Type = prime::modules::Accumulator;
};
