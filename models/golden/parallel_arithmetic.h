// A released path and released names, for common/arithmetic.h.
#pragma once

#include "models/golden/common/arithmetic.h"

namespace fftsim::parallel {

using fftsim::Arithmetic;
using fftsim::kRotationBits;
using fftsim::Requantizer;
using fftsim::Twiddle;

}  // namespace fftsim::parallel
