// Checks that a block can be built of a configuration, on a type of lanes.
#pragma once

#include <string>

#include "models/config/config_error.h"
#include "models/config/mixed_radix.h"
#include "models/fixed/lanes.h"

namespace fftsim::mixed_radix {

inline LaneNeeds lane_needs(const Config& config) {
  return {false, config.widest_bits() + config.fixed.twiddle_bits};
}

/// Returns `config`. Throws ConfigError unless it is valid, and `Lanes` can run it.
template <class Lanes>
const Config& suited(const Config& config) {
  static_assert(Lanes::kLanes == 1, "the core takes one sample a clock");
  lane_needs(config.validated()).require<Lanes>();
  return config;
}

/// The stage of that radix and number, as in "radix3_2". Throws ConfigError.
template <class Lanes>
Stage stage_of(const Config& config, int radix, int number, bool must_rotate = false) {
  for (const Stage& stage : suited<Lanes>(config).stages()) {
    if (stage.radix != radix || stage.number != number) continue;
    if (must_rotate && !stage.rotates())
      throw ConfigError("stage", "it ends its dimension, and so has no twiddles");
    return stage;
  }
  throw ConfigError("stage", "these sizes need no stage " + std::to_string(number) + " of radix " +
                                 std::to_string(radix));
}

}  // namespace fftsim::mixed_radix
