// All that the n-dimensional FFT needs in SystemC.
#pragma once

#include "models/blocks/multidim/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/multidim_signals.h"
