// The rows of a text file that come before its numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/io/text_row.h"

namespace fftsim {

bool looks_hexadecimal(const Cell& cell);

/// Whether a row that is not all numbers is a title or a header, rather than damaged data: it
/// starts with a word, or like "64-point FFT" it is mostly words.
bool is_heading(const std::vector<Cell>& cells);

/// Whether all but its first letter is a number, as in "O.25".
bool is_mistyped_number(const Cell& cell);

/// What the names in a heading say of the columns.
struct ColumnNames {
  ColumnNames() = default;
  explicit ColumnNames(const std::vector<Cell>& cells);

  bool name_both_parts() const { return re && im; }

  std::size_t count = 0;
  std::optional<std::size_t> re;
  std::optional<std::size_t> im;
  bool first_is_index = false;
};

}  // namespace fftsim
