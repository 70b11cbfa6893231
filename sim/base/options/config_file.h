#pragma once

#include <string>
#include <vector>

#include "sim/base/options/options.h"

namespace fftsim {

/// Reads the options of `command` from a TOML file. Keys are option names, with '-' or '_', at the
/// top or in a table named as the command is. Other commands' tables are skipped. Paths stay as
/// they are written. Throws InputError.
Options read_config_file(const std::string& path, const std::string& command,
                         const std::vector<std::string>& all_commands,
                         const std::vector<OptionSpec>& specs);

}  // namespace fftsim
