#pragma once

#include "models/blocks/filter/conjugate_combiner.h"
#include "models/blocks/filter/lane_fit.h"
#include "models/systemc/block_module.h"

namespace fftsim::filter::modules {

/// Adds the results of the two filters, in 1 clock. `rotate_i` is for mirrored twiddles, and
/// otherwise low.
///
///     ConjugateCombiner<> combiner("conjugate_combiner", config);
///     combiner.beat1_i(y1);
///     combiner.beat2_i(y2);
template <class Lanes = WideLanes<8>>
class ConjugateCombiner : public ModuleAround<Lanes, filter::ConjugateCombiner<Lanes>> {
  using Base = ModuleAround<Lanes, filter::ConjugateCombiner<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat1_i = std::get<1>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat2_i = std::get<2>(this->inputs);
  sc_core::sc_in<bool>& rotate_i = std::get<3>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  ConjugateCombiner(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, {suited<Lanes>(config).bin_bits(), config.fft.fixed.overflow}) {}
};

}  // namespace fftsim::filter::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::filter::ConjugateCombiner<Lanes>> {
  using Type = filter::modules::ConjugateCombiner<Lanes>;
};
