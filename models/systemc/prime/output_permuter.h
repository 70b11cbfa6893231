#pragma once

#include "models/blocks/prime/output_permuter.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Stores the bins of a frame as the combiner gives them, then gives the wanted ones in rising
/// order.
///
///     OutputPermuter permuter("output_permuter", config);
///     permuter.beat_i(pairs);
///     permuter.index_o(bin_number);
class OutputPermuter : public ModuleAround<OneLane, prime::OutputPermuter> {
  using Base = ModuleAround<OneLane, prime::OutputPermuter>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<BinPair>& beat_i = std::get<1>(inputs);
  sc_core::sc_out<Word>& beat_o = std::get<0>(outputs);
  sc_core::sc_out<std::uint32_t>& index_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  OutputPermuter(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::OutputPermuter(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::OutputPermuter> {
  using Type = prime::modules::OutputPermuter;
};
