// One line of a text file of samples: from characters to numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/fixed/word.h"

namespace fftsim {

/// Cuts off a comment, and replaces brackets and typographic spaces and minus signs by plain ones.
/// The result is a view of `line` or of `scratch`.
std::string_view plain_text(std::string_view line, std::string& scratch);

/// How a file separates its cells and writes its numbers.
struct Dialect {
  enum class Comma { kSeparator, kDecimal, kThousands };

  char separator = ' ';  ///< ' ' stands for any run of blanks
  Comma comma = Comma::kSeparator;
  std::size_t margin = 0;  ///< places at the start of each row that are no part of the table
};

struct Cell {
  std::string_view text;
  std::optional<Complex<double>> value;  ///< nothing if the cell is no number
  bool is_complex = false;               ///< it is written with i or j
  std::uint32_t place = 0;               ///< in its row, where empty cells count too
};

inline bool is_number(const Cell& cell) { return cell.value.has_value(); }

/// The usual row, quickly: just `numbers.size()` real numbers, with `separator` and blanks between
/// them. Returns false for any other line, which is then for `split_row`.
bool read_plain_row(std::string_view line, char separator, std::vector<double>& numbers);

/// Replaces `cells` with those of a line of plain text. Empty cells are left out.
void split_row(std::string_view line, const Dialect& dialect, std::vector<Cell>& cells);

}  // namespace fftsim
