#pragma once

#include "sim/cores/core.h"

namespace fftsim::real_factor {

/// The in-place FFT whose passes multiply only by real cosines.
Core core();

}  // namespace fftsim::real_factor
