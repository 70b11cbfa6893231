#pragma once

#include <string>
#include <vector>

#include "sim/base/json.h"

namespace fftsim {

/// Runs a command of this program in a process of its own, in `directory`. It gives the `verdict`
/// ("pass", "fail", "invalid" or "error"), the `reason` for any but the first, and the `report`.
Json run_child_command(std::vector<std::string> arguments, const std::string& directory = "");

}  // namespace fftsim
