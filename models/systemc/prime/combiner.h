#pragma once

#include "models/blocks/prime/combiner.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Makes z(n) and z(N - n) of a(0) and the filters' sums u and v, in 2 clocks. `closing_o` says
/// that it is done with the frame's `first_i` and `sum_i`.
///
///     Combiner combiner("combiner", config);
///     combiner.u_i(u);
///     combiner.beat_o(pairs);
class Combiner : public ModuleAround<OneLane, prime::Combiner> {
  using Base = ModuleAround<OneLane, prime::Combiner>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<Word>& u_i = std::get<1>(inputs);
  sc_core::sc_in<Word>& v_i = std::get<2>(inputs);
  sc_core::sc_in<Word>& first_i = std::get<3>(inputs);
  sc_core::sc_in<Word>& sum_i = std::get<4>(inputs);
  sc_core::sc_out<BinPair>& beat_o = std::get<0>(outputs);
  sc_core::sc_out<bool>& closing_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  Combiner(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::Combiner(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::Combiner> {
  using Type = prime::modules::Combiner;
};
