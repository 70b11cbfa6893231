// A released path and released names, for common/dft.h.
#pragma once

#include "models/blocks/common/dft.h"
#include "models/blocks/parallel/partial_products.h"

namespace fftsim::parallel {

using fftsim::Dft16;
using fftsim::dft2;
using fftsim::dft4;
using fftsim::Dft8;
using fftsim::dropped_bits;
using fftsim::is_fourth_input;
using fftsim::kRotationFractionBits;

}  // namespace fftsim::parallel
