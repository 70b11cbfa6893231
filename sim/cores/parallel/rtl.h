#pragma once

#include "models/config/parallel.h"
#include "sim/engines/rtl/rtl_top.h"

namespace fftsim::parallel {

/// The parameters of fftsim_parallel, and where its blocks are.
RtlTop rtl_top(const Config& config);

/// Tells `top` where the blocks of `stages` are.
void name_instances(const std::vector<Stage>& stages, RtlTop& top);

}  // namespace fftsim::parallel
