#include "sim/io/text_headings.h"

#include <algorithm>
#include <cctype>
#include <string>

#include "sim/support/text.h"

namespace fftsim {
namespace {

bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

bool marks_missing_value(const Cell& cell) {
  const std::string text = lowercase(cell.text);
  return text == "n/a" || text == "na" || text == "null" || text == "none";
}

/// The column whose name starts with one of `words`, of which the earlier are preferred.
std::optional<std::size_t> named_column(const std::vector<std::string>& names,
                                        std::initializer_list<std::string_view> words) {
  for (const std::string_view word : words) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      const std::string_view name = names[column];
      if (name.substr(0, name.find_first_not_of("abcdefghijklmnopqrstuvwxyz")) == word)
        return column;
    }
  }
  return std::nullopt;
}

}  // namespace

bool looks_hexadecimal(const Cell& cell) {
  const std::string text = lowercase(cell.text);
  return text.find_first_not_of("0123456789abcdef", starts_with(text, "0x") ? 2 : 0) ==
             std::string::npos &&
         (has_digit(text) || text.size() >= 4);
}

bool is_heading(const std::vector<Cell>& cells) {
  if (std::all_of(cells.begin(), cells.end(), looks_hexadecimal)) return false;
  if (marks_missing_value(cells.front())) return false;
  const auto is_word = [](const Cell& cell) {
    const auto letters = std::count_if(cell.text.begin(), cell.text.end(), [](unsigned char c) {
      return std::isalpha(c) != 0 || c > 127;
    });
    const bool starts_as_number = cell.text.find_first_of("0123456789+-.(") == 0;
    return !is_number(cell) && cell.text[0] != '#' && (!starts_as_number || letters > 2);
  };
  const auto words = static_cast<std::size_t>(std::count_if(cells.begin(), cells.end(), is_word));
  const bool ruled = std::none_of(cells.begin(), cells.end(), [](const Cell& cell) {
    return is_number(cell) || has_digit(cell.text) || cell.text.find('#') == 0;
  });
  return is_word(cells.front()) || 2 * words > cells.size() || ruled;
}

bool is_mistyped_number(const Cell& cell) {
  return cell.text.find('.') != std::string::npos &&
         cell.text.find_first_not_of("0123456789.", 1) == std::string::npos;
}

ColumnNames::ColumnNames(const std::vector<Cell>& cells) : count(cells.size()) {
  std::vector<std::string> names;
  names.reserve(cells.size());
  for (const Cell& cell : cells) names.push_back(lowercase(cell.text));
  re = named_column(names, {"re", "real", "inphase", "i"});
  im = named_column(names, {"im", "imag", "imaginary", "quadrature", "q"});
  names.resize(1);
  first_is_index =
      named_column(names, {"index", "idx", "time", "n", "t", "k", "no", "row", "id"}).has_value();
}

}  // namespace fftsim
