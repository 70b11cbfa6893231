// Which lane types can run a filter.
#pragma once

#include <algorithm>
#include <string>

#include "models/blocks/parallel/butterfly.h"
#include "models/blocks/parallel/geometry.h"
#include "models/config/config_error.h"
#include "models/config/filter.h"

namespace fftsim::filter {

/// Whether every value in the datapath fits `NarrowLanes`. A butterfly with rotations may fill
/// them: its sums stay below 2/3 of their range, which leaves room to round.
inline bool fits_narrow_lanes(const Config& config) {
  const auto fit = [](const std::vector<Stage>& stages) {
    return std::all_of(stages.begin(), stages.end(), [](const Stage& stage) {
      return parallel::butterfly_bits(stage) <= (stage.radix() > 4 ? 32 : kNarrowBits);
    });
  };
  // A filter's product has up to three bits more than a bin before it is fitted.
  return config.bin_bits() + 3 <= kNarrowBits && fit(config.forward_stages()) &&
         fit(config.inverse_stages());
}

inline LaneNeeds lane_needs(const Config& config) {
  const int twiddle_bits = config.fft.fixed.twiddle_bits;
  const ProductFormat filter = config.filter_format(true);
  return {fits_narrow_lanes(config),
          std::max({parallel::product_bits(config.forward_stages(), twiddle_bits),
                    parallel::product_bits(config.inverse_stages(), twiddle_bits),
                    filter.in_width + filter.coefficient_width})};
}

/// Returns `config`. Throws ConfigError unless it is valid, and `Lanes` can run it.
template <class Lanes>
const Config& suited(const Config& config) {
  config.validate();
  if (config.fft.lanes != Lanes::kLanes) {
    throw ConfigError("lanes", "use a lane type with " + std::to_string(config.fft.lanes));
  }
  lane_needs(config).require<Lanes>();
  return config;
}

}  // namespace fftsim::filter
