#pragma once

#include <string>
#include <vector>

#include "sim/base/options/options.h"

namespace fftsim {

/// The options in the arguments that follow a command. For one that it does not know, `advice`
/// takes the place of the command's help. Throws InputError.
Options parse_arguments(const std::string& command, const std::vector<std::string>& arguments,
                        const std::vector<OptionSpec>& specs, const std::string& advice = "");

}  // namespace fftsim
