#pragma once

#include "models/blocks/prime/ring_control.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Counts the words that enter the filters, and then turns their rings once round.
///
///     RingControl control("ring_control", config);
///     control.beat_i(s);
///     control.ring_o(steps);
class RingControl : public ModuleAround<OneLane, prime::RingControl> {
  using Base = ModuleAround<OneLane, prime::RingControl>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<Word>& beat_i = std::get<1>(inputs);
  sc_core::sc_out<RingStep>& ring_o = std::get<0>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  RingControl(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::RingControl(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::RingControl> {
  using Type = prime::modules::RingControl;
};
