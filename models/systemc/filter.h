// All that the filter needs in SystemC.
#pragma once

#include "models/blocks/filter/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/filter/coefficient_generator.h"
#include "models/systemc/filter/complex_filter.h"
#include "models/systemc/filter/conjugate_combiner.h"
#include "models/systemc/filter/conjugate_generator.h"
#include "models/systemc/parallel.h"
