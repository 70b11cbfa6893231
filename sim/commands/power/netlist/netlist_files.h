// A netlist for other tools. Net i is `n<i>`, and cell i is `BLOCK/g<i>`.
#pragma once

#include "sim/base/files/output_file.h"
#include "sim/commands/power/netlist/activity.h"

namespace fftsim {

/// As the module `fftsim_top`, with a behavioural module for each kind of RAM macro.
void write_verilog(const Netlist& netlist, OutputFile& file);

/// For that module as the instance tb/dut: its ports and nets, and the outputs of each cell.
void write_saif(const Netlist& netlist, const Activity& activity, std::uint64_t period_ps,
                OutputFile& file);

}  // namespace fftsim
