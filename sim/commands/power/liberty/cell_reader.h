#pragma once

#include "sim/commands/power/liberty/cell_type.h"
#include "sim/commands/power/liberty/liberty_file.h"

namespace fftsim {

/// `cell` is one of the file's groups. Throws InputError.
CellType read_cell(const LibertyFile& file, const LibertyGroup& cell);

}  // namespace fftsim
