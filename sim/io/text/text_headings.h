// The rows of a text file that come before its numbers.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "sim/io/text/text_row.h"

namespace fftsim {

bool looks_hexadecimal(const Cell& cell);

/// Whether a row that is not all numbers is a title or a header, rather than damaged data: it
/// starts with a word, or like "64-point FFT" it is mostly words.
bool is_heading(const std::vector<Cell>& cells);

/// Whether all but its first letter is a number, as in "O.25".
bool is_mistyped_number(const Cell& cell);

/// Whether a simulator printed this for a value that it does not know.
bool is_unknown(const Cell& cell);

/// What the names in a heading say of the columns.
struct ColumnNames {
  struct Column {
    bool is_axis = false;     ///< as "time" and "index" are
    std::optional<int> bits;  ///< as in "re[15:0]"
  };

  ColumnNames() = default;
  explicit ColumnNames(const std::vector<Cell>& cells);

  bool name_both_parts() const { return re && im; }
  std::size_t count() const { return columns.size(); }

  std::vector<Column> columns;
  std::size_t first_place = 0;  ///< of a name in its row
  std::optional<std::size_t> re;
  std::optional<std::size_t> im;
};

/// How a logic analyser has printed a column.
struct ColumnRadix {
  int radix = 0;  ///< 0 if it holds no integers
  bool is_signed = false;
};

/// Whether a line starts as the row in which Vivado's ILA gives the radix of each column.
bool is_radix_row(std::string_view text);
std::vector<ColumnRadix> radices_of(const std::vector<Cell>& cells);

}  // namespace fftsim
