#pragma once

#include "models/config/filter.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::filter {

/// The parameters of fftsim_filter, and where its blocks are.
RtlTop rtl_top(const Config& config);

}  // namespace fftsim::filter
