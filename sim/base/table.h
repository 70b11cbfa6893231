#pragma once

#include <string>
#include <vector>

namespace fftsim {

using Row = std::vector<std::string>;
using Rows = std::vector<Row>;

/// Lines up rows of cells for a terminal. `alignment` has an 'l' or an 'r' for each column.
std::string format_table(const Rows& rows, const std::string& alignment,
                         const std::string& indent = "");

}  // namespace fftsim
