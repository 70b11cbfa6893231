#pragma once

#include <map>
#include <string>

#include "sim/commands/power/cell_type.h"

namespace fftsim {

struct LibertyCells {
  std::string name;
  double volts = 0;
  std::map<std::string, CellType> cells;
};

/// `path` is for messages. Throws InputError.
LibertyCells read_liberty_cells(const std::string& path, const std::string& text);

}  // namespace fftsim
