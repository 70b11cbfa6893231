// Checks that a block can be built of a configuration, on a type of lanes.
#pragma once

#include <algorithm>
#include <vector>

#include "models/config/config_error.h"
#include "models/config/sdf.h"
#include "models/fixed/lanes.h"

namespace fftsim::sdf {

inline LaneNeeds lane_needs(const Config& config) {
  return {config.widest_bits() <= kNarrowBits,
          std::max(config.widest_bits(), config.bin_bits() + 1) + config.fixed.twiddle_bits};
}

/// Returns `config`. Throws ConfigError unless it is valid, and `Lanes` can run it.
template <class Lanes>
const Config& suited(const Config& config) {
  if (config.validated().lanes != Lanes::kLanes) throw ConfigError("lanes", "use as many Lanes");
  lane_needs(config).require<Lanes>();
  return config;
}

/// The pair of that number from 1, which must have that stage. Throws ConfigError.
template <class Lanes>
Pair stage_pair(const Config& config, int number, bool is_first) {
  const std::vector<Pair> pairs = suited<Lanes>(config).pairs();
  require_range("pair", number, is_first ? 3 - pairs.front().stages : 1,
                static_cast<int>(pairs.size()));
  return pairs[number - 1];
}

/// The same for a pair that must have a rotator.
template <class Lanes>
Pair rotating_pair(const Config& config, int number) {
  const std::vector<Pair> pairs = suited<Lanes>(config).pairs();
  require_range("pair", number, 1, static_cast<int>(pairs.size()) - (pairs.back().rotates ? 0 : 1));
  return pairs[number - 1];
}

}  // namespace fftsim::sdf
