#pragma once

#include "models/config/parallel.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::parallel {

/// The parameters of fftsim_parallel, and where its blocks are.
RtlTop rtl_top(const Config& config);

}  // namespace fftsim::parallel
