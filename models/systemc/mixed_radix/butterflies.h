// The butterfly of each stage. `radix` and `number` are those in its name, as in "radix3_2".
#pragma once

#include "models/blocks/mixed_radix/even_butterfly.h"
#include "models/blocks/mixed_radix/odd_butterfly.h"
#include "models/blocks/mixed_radix/suited.h"
#include "models/systemc/mixed_radix/stalling_module.h"

namespace fftsim::mixed_radix::modules {

/// Of radix 4 or 2.
///
///     EvenButterfly<> butterfly("butterfly", config, /*radix=*/4, /*number=*/1);
///     butterfly.beat_i(samples);
///     butterfly.beat_o(results);
template <class Lanes = WideLanes<1>>
class EvenButterfly : public StallingModule<Lanes, mixed_radix::EvenButterfly<Lanes>> {
  using Block = mixed_radix::EvenButterfly<Lanes>;
  using Base = StallingModule<Lanes, Block>;

 public:
  using Base::Base;

  /// Throws ConfigError.
  EvenButterfly(const sc_core::sc_module_name& name, const Config& config, int radix, int number)
      : Base(name, Block(stage_of<Lanes>(config, even(radix), number))) {}

 private:
  static int even(int radix) {
    if (radix % 2 != 0) throw ConfigError("stage", "use an OddButterfly for radix 3 or 5");
    return radix;
  }
};

/// Of radix 3 or 5.
///
///     OddButterfly<5> butterfly("butterfly", config, /*number=*/2);
template <int Radix, class Lanes = WideLanes<1>>
class OddButterfly : public StallingModule<Lanes, mixed_radix::OddButterfly<Lanes, Radix>> {
  using Block = mixed_radix::OddButterfly<Lanes, Radix>;
  using Base = StallingModule<Lanes, Block>;

 public:
  using Base::Base;

  /// Throws ConfigError.
  OddButterfly(const sc_core::sc_module_name& name, const Config& config, int number)
      : Base(name, Block(stage_of<Lanes>(config, Radix, number), config.fixed)) {}
};

}  // namespace fftsim::mixed_radix::modules

template <class Lanes>
struct fftsim::NamedModule<fftsim::mixed_radix::EvenButterfly<Lanes>> {
  using Type = mixed_radix::modules::EvenButterfly<Lanes>;
};

template <class Lanes, int Radix>
struct fftsim::NamedModule<fftsim::mixed_radix::OddButterfly<Lanes, Radix>> {
  using Type = mixed_radix::modules::OddButterfly<Radix, Lanes>;
};
