#pragma once

#include "models/config/real_factor.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::real_factor {

RtlTop rtl_top(const Config& config);

}  // namespace fftsim::real_factor
