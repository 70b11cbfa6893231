#pragma once

#include <string>
#include <vector>

#include "sim/support/errors.h"

namespace fftsim {

/// Runs the command that the program's arguments give, and reports what goes wrong.
ExitStatus run_command_line(const std::vector<std::string>& arguments);

}  // namespace fftsim
