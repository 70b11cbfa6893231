#pragma once

#include "models/config/multidim.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::multidim {

RtlTop rtl_top(const Config& config);

}  // namespace fftsim::multidim
