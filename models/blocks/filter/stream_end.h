// What the two ends of the filter know of where a stream stops.
#pragma once

#include <cstdint>

#include "models/fixed/lanes.h"

namespace fftsim::filter {

/// The last beat of a stream, while it is on its way through the core.
struct StreamEnd {
  bool pending = false;
  std::uint32_t position = 0;  ///< {frame, step}
  std::uint32_t keep = 0;      ///< a bit for each lane that has a sample
};

/// `words` with zeros in the lanes that `keep` has no bit for.
template <class Lanes>
ComplexLanes<Lanes> kept_lanes(const ComplexLanes<Lanes>& words, std::uint32_t keep) {
  if (keep == low_mask(Lanes::kLanes)) return words;
  const Lanes mask = Lanes::where([keep](int lane) { return (keep >> lane & 1) != 0; });
  return {words.re & mask, words.im & mask};
}

}  // namespace fftsim::filter
