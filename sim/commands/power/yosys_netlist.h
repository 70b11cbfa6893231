#pragma once

#include <map>
#include <string>

#include "sim/commands/power/netlist.h"

namespace fftsim {

/// Flattens what Yosys's `write_json` wrote. `blocks` gives the block of each instance path below
/// the top. A cell outside them all is in the block "top".
Netlist read_yosys_netlist(const std::string& json, const CellLibrary& library,
                           const std::map<std::string, std::string>& blocks);

}  // namespace fftsim
