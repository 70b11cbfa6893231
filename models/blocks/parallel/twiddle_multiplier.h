// A released path and released names, for common/twiddle_multiplier.h.
#pragma once

#include "models/blocks/common/twiddle_multiplier.h"
#include "models/blocks/parallel/partial_products.h"
#include "models/blocks/parallel/twiddle_rom.h"

namespace fftsim::parallel {

template <class Lanes>
using TwiddleMultiplier = TwiddleMultipliers<Lanes>;

}  // namespace fftsim::parallel
