#pragma once

#include "sim/base/json.h"
#include "sim/base/table.h"
#include "sim/commands/power/synthesis/fpga.h"

namespace fftsim {

Json fpga_json(const FpgaUse& use);
/// As labelled lines.
Rows fpga_rows(const FpgaUse& use);

}  // namespace fftsim
