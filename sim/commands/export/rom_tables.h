// ROMs as constants, for a flow that takes neither `initial` nor real numbers.
//
// It knows no core. Each `initial` statement in rtl/ fills arrays from its module's parameters and
// the variables of the generate loops around it. Verilator runs them all once. Each is then
// replaced by what it wrote, as one table for each set of those values that the design has.
#pragma once

#include "sim/harness/rtl/rtl_top.h"

namespace fftsim {

/// Rewrites `sources`, which `top.add_sources` gave. Throws SystemError, also if an `initial` or a
/// real number would remain.
void write_rom_tables(const RtlTop& top, BuildInputs& sources);

}  // namespace fftsim
