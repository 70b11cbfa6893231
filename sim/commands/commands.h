#pragma once

#include "sim/base/options/command.h"

namespace fftsim {

Command run_command();
Command export_command();
Command power_command();
Command fpga_command();
Command sweep_command();
Command tune_command();
Command compare_command();
Command check_command();
/// Slurm calls this one, and help does not list it.
Command sweep_task_command();

}  // namespace fftsim
