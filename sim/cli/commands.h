#pragma once

#include "sim/options/command.h"

namespace fftsim {

/// Those that help lists.
std::vector<Command> all_commands();
/// What each of them takes beside its own.
std::vector<OptionSpec> general_options();

Command list_command();
Command run_command();
Command export_command();
Command power_command();
Command sweep_command();
Command compare_command();
Command check_command();
/// Slurm calls this one, and help does not list it.
Command sweep_task_command();

}  // namespace fftsim
