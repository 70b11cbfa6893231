#pragma once

#include "models/config/prime.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::prime {

RtlTop rtl_top(const Config& config);

}  // namespace fftsim::prime
