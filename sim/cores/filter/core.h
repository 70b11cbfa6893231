#pragma once

#include "sim/cores/core.h"

namespace fftsim::filter {

/// The complex-conjugate digital filter, as a streaming convolver.
Core core();

}  // namespace fftsim::filter
