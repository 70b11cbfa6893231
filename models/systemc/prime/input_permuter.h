#pragma once

#include "models/blocks/prime/input_permuter.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// Stores a frame, then gives b[q] = a(g^-q mod N) on `beat_o` and, for the split filters, b[q + M]
/// on `mirror_o`. The RTL has both side by side on `re_o` and `im_o`.
///
///     InputPermuter permuter("input_permuter", config);
///     permuter.beat_i(samples);
///     permuter.beat_o(b);
class InputPermuter : public ModuleAround<OneLane, prime::InputPermuter> {
  using Base = ModuleAround<OneLane, prime::InputPermuter>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(inputs);
  sc_core::sc_in<Word>& beat_i = std::get<1>(inputs);
  sc_core::sc_out<Word>& beat_o = std::get<0>(outputs);
  sc_core::sc_out<Word>& mirror_o = std::get<1>(outputs);

  using Base::Base;

  /// Throws ConfigError.
  InputPermuter(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::InputPermuter(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <>
struct fftsim::NamedModule<fftsim::prime::InputPermuter> {
  using Type = prime::modules::InputPermuter;
};
