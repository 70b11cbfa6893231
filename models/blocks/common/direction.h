#pragma once

#include <cstdint>

#include "models/fixed/lanes.h"

namespace fftsim {

/// The inverse DFT is the forward one with re and im exchanged on both sides. A tag's lowest bit
/// says whether its frame is one.
template <class Lanes>
ComplexLanes<Lanes> oriented(const ComplexLanes<Lanes>& x, std::uint64_t tag) {
  return (tag & 1) != 0 ? ComplexLanes<Lanes>{x.im, x.re} : x;
}

}  // namespace fftsim
