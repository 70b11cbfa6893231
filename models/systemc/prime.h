// All that the prime-length DFT needs in SystemC.
#pragma once

#include "models/blocks/prime/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/prime/accumulator.h"
#include "models/systemc/prime/circulating_filter.h"
#include "models/systemc/prime/combiner.h"
#include "models/systemc/prime/input_permuter.h"
#include "models/systemc/prime/output_permuter.h"
#include "models/systemc/prime/pre_adder.h"
#include "models/systemc/prime/ring_control.h"
