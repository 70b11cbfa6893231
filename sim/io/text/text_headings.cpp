#include "sim/io/text/text_headings.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <map>
#include <string>
#include <tuple>
#include <utility>

#include "sim/base/text.h"
#include "sim/io/unknown_samples.h"

namespace fftsim {
namespace {

constexpr const char* kLetters = "abcdefghijklmnopqrstuvwxyz";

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
      if (name.substr(0, name.find_first_not_of(kLetters)) == word) return column;
    }
  }
  return std::nullopt;
}

/// The one pair of names that differ only in a last word for re and for im, as "out_re" and
/// "out_im" do.
std::optional<std::pair<std::size_t, std::size_t>> twin_columns(
    const std::vector<std::string>& names) {
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 3> kTwins = {
      {{"re", "im"}, {"real", "imag"}, {"i", "q"}}};
  std::map<std::string_view, std::size_t> columns;
  for (std::size_t column = 0; column < names.size(); ++column)
    columns.emplace(names[column], column);
  std::vector<std::pair<std::size_t, std::size_t>> found;
  for (const auto& [name, re] : columns) {
    const std::size_t end = name.find_last_of(kLetters) + 1;
    const std::size_t start = name.substr(0, end).find_last_not_of(kLetters) + 1;
    for (const auto& [word, other] : kTwins) {
      if (name.substr(start, end - start) != word) continue;
      const auto im = columns.find(std::string(name).replace(start, end - start, other));
      if (im != columns.end()) found.emplace_back(re, im->second);
    }
  }
  return found.size() == 1 ? std::optional(found[0]) : std::nullopt;
}

/// The width of a range such as "15:0" at the end of `name`, whose brackets are blanks by now.
std::optional<int> range_bits(std::string_view name) {
  const std::vector<std::string> ends = split(name.substr(name.rfind(' ') + 1), ':');
  const std::int64_t left = parse_integer(ends.front()).value_or(-1);
  const std::int64_t right = parse_integer(ends.back()).value_or(-1);
  if (ends.size() != 2 || left < 0 || right < 0 || std::abs(left - right) >= 126)
    return std::nullopt;
  return static_cast<int>(std::abs(left - right)) + 1;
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

bool is_unknown(const Cell& cell) {
  // With a digit beside it, a lone letter is likelier a slip of the hand, or a name such as "x1".
  const std::string_view text = cell.text;
  return has_unknown_bits(text) &&
         (text.size() > 3 || text.find_first_not_of(text[0]) == std::string_view::npos);
}

ColumnNames::ColumnNames(const std::vector<Cell>& cells)
    : first_place(cells.empty() ? 0 : cells[0].place) {
  std::vector<std::string> names;
  for (const Cell& cell : cells) {
    const std::optional<int> bits = range_bits(cell.text);
    // Where blanks separate, a name's range is a cell of its own.
    if (bits && !names.empty() && cell.text.find(' ') == std::string_view::npos) {
      columns.back().bits = bits;
      continue;
    }
    names.push_back(lowercase(cell.text));
    const bool is_axis = named_column({names.back()}, {"index", "idx", "time", "n", "t", "k", "no",
                                                       "row", "id", "tap"})
                             .has_value();
    columns.push_back({is_axis, bits});
  }
  re = named_column(names, {"re", "real", "inphase", "i"});
  im = named_column(names, {"im", "imag", "imaginary", "quadrature", "q"});
  if (name_both_parts()) return;
  if (const auto twins = twin_columns(names)) std::tie(re, im) = *twins;
}

bool is_radix_row(std::string_view text) {
  return starts_with(lowercase(text.substr(text.find('"') == 0 ? 1 : 0, 7)), "radix -");
}

std::vector<ColumnRadix> radices_of(const std::vector<Cell>& cells) {
  static const std::map<std::string, ColumnRadix> kRadices = {
      {"binary", {2}}, {"bin", {2}},       {"octal", {8}},
      {"hex", {16}},   {"unsigned", {10}}, {"signed", {10, true}}};
  std::vector<ColumnRadix> radices;
  for (const Cell& cell : cells) {
    const auto found = kRadices.find(lowercase(trimmed(cell.text.substr(cell.text.find('-') + 1))));
    radices.push_back(found == kRadices.end() ? ColumnRadix() : found->second);
  }
  return radices;
}

}  // namespace fftsim
