#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/io/text/text_table.h"

namespace fftsim {

/// The columns of a table that make a sample; nothing if every cell is one. Throws InputError if
/// that is open, or adds to `doubts` if one choice is far more likely.
std::optional<Channels> choose_columns(const TextTable& table, const Layout& layout,
                                       std::vector<std::string>& doubts);

/// What the headings say of a column; nothing if they do not name each.
std::optional<ColumnNames::Column> name_of_column(const TextTable& table, std::size_t column);

}  // namespace fftsim
