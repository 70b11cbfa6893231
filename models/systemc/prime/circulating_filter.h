#pragma once

#include "models/blocks/prime/circulating_filter.h"
#include "models/systemc/block_module.h"
#include "models/systemc/prime_signals.h"

namespace fftsim::prime::modules {

/// An FIR filter whose data goes round a ring, past fixed coefficients. It takes `config.taps()`
/// words, and then `ring_i` turns it as often; a `RingControl` gives those steps.
///
///     CirculatingFilter<FilterKind::kCosine> filter("cosine_filter", config);
///     filter.beat_i(s);
///     filter.ring_i(steps);
template <FilterKind Kind>
class CirculatingFilter : public ModuleAround<OneLane, prime::CirculatingFilter<Kind>> {
  using Base = ModuleAround<OneLane, prime::CirculatingFilter<Kind>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Word>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<RingStep>& ring_i = std::get<2>(this->inputs);
  sc_core::sc_out<Word>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  CirculatingFilter(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, prime::CirculatingFilter<Kind>(config.validated())) {}
};

}  // namespace fftsim::prime::modules

template <fftsim::prime::FilterKind Kind>
struct fftsim::NamedModule<fftsim::prime::CirculatingFilter<Kind>> {
  using Type = prime::modules::CirculatingFilter<Kind>;
};
