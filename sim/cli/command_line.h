#pragma once

#include <string>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/options/command.h"

namespace fftsim {

/// Those that help lists.
std::vector<Command> all_commands();
/// What each of them takes beside its own.
std::vector<OptionSpec> general_options();

/// Runs the command that the program's arguments give, and reports what goes wrong.
ExitStatus run_command_line(const std::vector<std::string>& arguments);

}  // namespace fftsim
