#pragma once

#include "models/blocks/filter/complex_multiplier.h"
#include "models/blocks/filter/lane_fit.h"
#include "models/systemc/block_module.h"

namespace fftsim::filter::modules {

/// Multiplies each bin by its coefficient, in 2 clocks. Filter 1 takes X(k) and C1 / 2, and filter
/// 2 conj X(N - k) and C2 / 2. The RTL calls the parts of `coefficient_i` `c_i` and `s_i`.
///
///     ComplexFilter<> filter("filter2", config, /*conjugate=*/true);
///     filter.beat_i(conjugate);
///     filter.coefficient_i(c2);
template <class Lanes = WideLanes<8>>
class ComplexFilter : public ModuleAround<Lanes, filter::ComplexMultiplier<Lanes>> {
  using Base = ModuleAround<Lanes, filter::ComplexMultiplier<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& coefficient_i = std::get<2>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  ComplexFilter(const sc_core::sc_module_name& name, const Config& config, bool conjugate)
      : Base(name,
             {suited<Lanes>(config).filter_format(conjugate), config.fft.fixed, Path::kMain}) {}
};

}  // namespace fftsim::filter::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::filter::ComplexMultiplier<Lanes>> {
  using Type = filter::modules::ComplexFilter<Lanes>;
};
