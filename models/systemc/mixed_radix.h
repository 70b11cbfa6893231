// All that the prime-factor DFT needs in SystemC.
#pragma once

#include "models/blocks/mixed_radix/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/mixed_radix/buffers.h"
#include "models/systemc/mixed_radix/butterflies.h"
#include "models/systemc/mixed_radix/twiddles.h"
