#pragma once

#include "models/blocks/sdf/suited.h"
#include "models/systemc/common/rotator.h"

namespace fftsim::sdf::modules {

/// The rotator of one pair.
///
///     Rotator<> rotator("rotator", config, /*pair=*/1);
///     rotator.twiddle_i(twiddles);
///     rotator.beat_o(products);
template <class Lanes = WideLanes<1>>
class Rotator : public fftsim::modules::Rotator<Lanes> {
 public:
  /// `pair` counts from 1. Throws ConfigError.
  Rotator(const sc_core::sc_module_name& name, const Config& config, int pair)
      : fftsim::modules::Rotator<Lanes>(
            name, {config.rotation(rotating_pair<Lanes>(config, pair)), config.fixed}) {}
};

}  // namespace fftsim::sdf::modules
