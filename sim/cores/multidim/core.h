#pragma once

#include "sim/cores/core.h"

namespace fftsim::multidim {

/// The in-place FFT in one to four dimensions.
Core core();

}  // namespace fftsim::multidim
