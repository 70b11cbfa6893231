#pragma once

#include <string>
#include <vector>

namespace fftsim {

/// Lines up rows of cells for a terminal. `alignment` has an 'l' or an 'r' for each column.
std::string format_table(const std::vector<std::vector<std::string>>& rows,
                         const std::string& alignment, const std::string& indent = "");

}  // namespace fftsim
