#pragma once

#include "sim/cores/core.h"

namespace fftsim::parallel {

/// The streaming FFT with a power-optimised output order.
Core core();

}  // namespace fftsim::parallel
