// All that the real-factor FFT needs in SystemC.
#pragma once

#include "models/blocks/real_factor/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/real_factor_signals.h"
