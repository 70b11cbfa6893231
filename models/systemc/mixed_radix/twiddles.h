// What turns the results of a stage. `radix` and `number` are those in its name, as in "radix3_2".
#pragma once

#include "models/blocks/mixed_radix/suited.h"
#include "models/blocks/mixed_radix/twiddle_rom.h"
#include "models/systemc/common/rotator.h"

namespace fftsim::mixed_radix::modules {

/// Watches the beats that leave a butterfly, and gives the twiddle of each as it comes.
///
///     TwiddleRom<> rom("twiddle_rom", config, /*radix=*/3, /*number=*/1);
///     rom.beat_i(results);
///     rom.twiddle_o(twiddles);
template <class Lanes = WideLanes<1>>
class TwiddleRom : public ModuleAround<Lanes, mixed_radix::TwiddleRom<Lanes>> {
  using Base = ModuleAround<Lanes, mixed_radix::TwiddleRom<Lanes>>;

 public:
  sc_core::sc_in<bool>& enable_i = std::get<0>(this->inputs);
  sc_core::sc_in<TaggedBeat<Lanes>>& beat_i = std::get<1>(this->inputs);
  sc_core::sc_out<ComplexLanes<Lanes>>& twiddle_o = std::get<0>(this->outputs);

  using Base::Base;

  /// Throws ConfigError.
  TwiddleRom(const sc_core::sc_module_name& name, const Config& config, int radix, int number)
      : Base(name, {stage_of<Lanes>(config, radix, number, /*must_rotate=*/true), config.fixed}) {}
};

/// Multiplies those beats by their twiddles, and rounds them.
template <class Lanes = WideLanes<1>>
class Rotator : public fftsim::modules::Rotator<Lanes> {
 public:
  /// Throws ConfigError.
  Rotator(const sc_core::sc_module_name& name, const Config& config, int radix, int number)
      : fftsim::modules::Rotator<Lanes>(
            name, {stage_of<Lanes>(config, radix, number, /*must_rotate=*/true).rotation(),
                   config.fixed}) {}
};

}  // namespace fftsim::mixed_radix::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::mixed_radix::TwiddleRom<Lanes>> {
  using Type = mixed_radix::modules::TwiddleRom<Lanes>;
};
