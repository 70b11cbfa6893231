#pragma once

#include "sim/cores/core.h"

namespace fftsim::prime {

/// The prime-length DFT by circulating FIR filters.
Core core();

}  // namespace fftsim::prime
