// All that the parallel FFT needs in SystemC.
#pragma once

#include "models/blocks/parallel/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/parallel/butterfly.h"
#include "models/systemc/parallel/frame_reorder_buffer.h"
#include "models/systemc/parallel/read_address_generator.h"
#include "models/systemc/parallel/reorder_buffer.h"
#include "models/systemc/parallel/twiddle_multiplier.h"
#include "models/systemc/parallel/twiddle_rom.h"
