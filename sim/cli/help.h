// The text of `--help` and `list`.
#pragma once

#include <string>
#include <vector>

#include "sim/base/options/command.h"

namespace fftsim {

/// One entry for each option, with its help wrapped beside it.
std::string options_help(const std::vector<OptionSpec>& options);

std::string program_help(const std::vector<Command>& commands);

/// `groups` are all the options that the command takes.
std::string command_help(const Command& command, const std::vector<OptionGroup>& groups);

}  // namespace fftsim
