// All that the delay-feedback FFT needs in SystemC.
#pragma once

#include "models/blocks/sdf/datapath.h"
#include "models/systemc/axi_core.h"
#include "models/systemc/core_module.h"
#include "models/systemc/sdf/delay_stage.h"
#include "models/systemc/sdf/lane_dft.h"
#include "models/systemc/sdf/output_buffer.h"
#include "models/systemc/sdf/rotator.h"
#include "models/systemc/sdf/twiddle_rom.h"
#include "models/systemc/sdf/window_multiplier.h"
