#pragma once

#include "models/blocks/filter/conjugate_generator.h"
#include "models/blocks/filter/lane_fit.h"
#include "models/systemc/block_module.h"

namespace fftsim::filter::modules {

/// Gives X(k) on `beat_o` and conj X(N - k) on `conjugate_o`, a clock after X(k) came in. The
/// groups of a frame must come in a paired order, on consecutive enabled edges. Where the partner
/// is the group now arriving, `conjugate_o` follows `beat_i` without a register.
///
///     ConjugateGenerator<> generator("conjugate_generator", config);
///     generator.beat_i(bins);
///     generator.conjugate_o(conjugate);
template <class Lanes = WideLanes<8>>
class ConjugateGenerator : public ModuleAround<Lanes, filter::Conjugator<Lanes>> {
  using Base = ModuleAround<Lanes, filter::Conjugator<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<Beat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_in<std::uint32_t>& group_i = std::get<2>(this->inputs);
  sc_core::sc_out<Beat<Lanes>>& beat_o = std::get<0>(this->outputs);
  sc_core::sc_out<Beat<Lanes>>& conjugate_o = std::get<1>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  ConjugateGenerator(const sc_core::sc_module_name& name, const Config& config)
      : Base(name, {suited<Lanes>(config).bin_bits(), config.fft.groups()}) {}
};

}  // namespace fftsim::filter::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::filter::Conjugator<Lanes>> {
  using Type = filter::modules::ConjugateGenerator<Lanes>;
};
