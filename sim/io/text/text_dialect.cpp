#include "sim/io/text/text_dialect.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

using Lines = std::vector<const TextLine*>;

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
}

/// The lines with nothing in them but numbers and what may separate them.
Lines numeric_lines(const std::vector<TextLine>& head) {
  Lines lines;
  for (const TextLine& line : head) {
    if (line.text.find_first_not_of("0123456789+-.eEijIJ,;|\"' \t") == std::string::npos &&
        line.text.find_first_of("0123456789") != std::string::npos) {
      lines.push_back(&line);
    }
  }
  return lines.empty() && !head.empty() ? Lines{&head.back()} : lines;
}

template <class Predicate>
bool any_line(const Lines& lines, const Predicate& predicate) {
  return std::any_of(lines.begin(), lines.end(),
                     [&](const TextLine* line) { return predicate(std::string_view(line->text)); });
}

/// Whether a line has a comma that can only be a separator: outside quotes, and not between
/// digits, or in one word with another comma or with a point.
bool has_separating_comma(std::string_view text) {
  bool quoted = false;
  char mark = 0;  // the last point or comma of this number
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    if (c == ',' &&
        (i == 0 || !all_digits(text.substr(i - 1, 1)) || !all_digits(text.substr(i + 1, 1)))) {
      return true;
    }
    if (c == ',' || c == '.') {
      if (mark != 0 && (c == ',' || mark == ',')) return true;
      mark = c;
    } else if (std::string_view(" \t+-").find(c) != std::string::npos) {
      mark = 0;
    }
  }
  return false;
}

/// Lines like "0,25" hold re and im, or one number with a decimal comma.
void check_lone_commas(const std::string& file, const Lines& lines,
                       std::vector<std::string>& doubts) {
  bool padded = false;      // some second part starts with a zero that an integer would not have
  bool all_small = true;    // every first part is 0, -0, 1 or -1
  bool fractional = false;  // some line is 0,x with an x that is not 0
  bool any_negative = false;
  for (const TextLine* line : lines) {
    const std::vector<std::string> parts = split(line->text, ',');
    const std::string& first = parts.front();
    const bool negative = starts_with(first, "-");
    const std::string_view whole = std::string_view(first).substr(negative ? 1 : 0);
    const std::string second = parts.size() > 1 ? parts[1] : "0";
    const bool zero = second.find_first_not_of('0') == std::string::npos;
    padded = padded || (second.size() > 1 && second[0] == '0' && std::isdigit(second[1]) != 0) ||
             parts.size() == 1;
    all_small = all_small && (whole == "0" || (whole == "1" && zero));
    fractional = fractional || !zero;
    any_negative = any_negative || negative;
  }
  const std::string question =
      fmt::format("{}:{}: {} may be re and im, or one number with a decimal comma; ", file,
                  lines.front()->number, in_quotes(lines.front()->text));
  if (fractional && (padded || all_small)) {
    throw InputError(question + "say which with --decimal point or --decimal comma");
  }
  if (fractional && any_negative && lines.size() >= 16) {
    doubts.push_back(question + "it is read as re and im, and --decimal comma says otherwise");
  }
}

char find_separator(const std::string& file, const Lines& lines, Layout::Decimal decimal,
                    std::vector<std::string>& doubts) {
  for (const char separator : {';', '|'}) {
    if (any_line(lines,
                 [&](std::string_view text) { return text.find(separator) < text.size() - 1; })) {
      return separator;
    }
  }
  const auto contains = [&](const char* any) {
    return any_line(
        lines, [&](std::string_view text) { return text.find_first_of(any) != std::string::npos; });
  };
  if (!contains(",")) return ' ';
  if (any_line(lines, has_separating_comma)) return ',';
  if (contains(" \t\"") || decimal == Layout::Decimal::kComma) return ' ';
  if (contains("ijIJ")) return contains(".") ? ',' : ' ';
  if (decimal == Layout::Decimal::kAuto) check_lone_commas(file, lines, doubts);
  return ',';
}

/// Whether a cell could be a whole number with its thousands marked: "-12,345".
bool is_grouped(std::string_view text) {
  if (starts_with(text, "-") || starts_with(text, "+")) text.remove_prefix(1);
  const std::vector<std::string> parts = split(text.substr(0, text.find('.')), ',');
  return all_digits(parts[0]) && parts[0].size() <= 3 && parts[0][0] != '0' &&
         std::all_of(parts.begin() + 1, parts.end(),
                     [](const std::string& part) { return part.size() == 3 && all_digits(part); });
}

/// Where semicolons separate, points often mark thousands. That is likely if they stand only in
/// cells such as "-12.345", beside whole numbers.
void check_points(const std::string& file, const Lines& lines, const Dialect& dialect) {
  std::string ambiguous;
  bool has_whole = false;
  std::vector<Cell> cells;
  for (const TextLine* line : lines) {
    split_row(line->text, dialect, cells);
    for (const Cell& cell : cells) {
      const std::string text(cell.text);
      if (text.find('.') == std::string::npos) {
        has_whole = true;
      } else if (!is_grouped(replaced(text, ".", ","))) {
        return;
      } else if (ambiguous.empty()) {
        ambiguous = fmt::format("{}:{}: in {}", file, line->number, in_quotes(text));
      }
    }
  }
  if (ambiguous.empty() || !has_whole) return;
  throw InputError(
      ambiguous +
      " the point may mark thousands; save the file without such marks, or say --decimal point");
}

}  // namespace

Dialect find_dialect(const std::string& file, const std::vector<TextLine>& head,
                     Layout::Decimal decimal, std::vector<std::string>& doubts) {
  const Lines lines = numeric_lines(head);
  Dialect dialect{find_separator(file, lines, decimal, doubts), Dialect::Comma::kSeparator};
  if (decimal == Layout::Decimal::kComma) return {dialect.separator, Dialect::Comma::kDecimal};

  std::string ambiguous;
  bool points = false;
  std::vector<Cell> cells;
  for (const TextLine* line : lines) {
    split_row(line->text, dialect, cells);
    for (const Cell& cell : cells) {
      points = points || cell.text.find('.') != std::string::npos;
      if (cell.text.find(',') == std::string::npos) continue;
      if (decimal == Layout::Decimal::kAuto && !points && !is_grouped(cell.text)) {
        return {dialect.separator, Dialect::Comma::kDecimal};
      }
      if (ambiguous.empty())
        ambiguous = fmt::format("{}:{}: in {}", file, line->number, in_quotes(cell.text));
    }
  }
  if (ambiguous.empty()) {
    if (points && decimal == Layout::Decimal::kAuto && dialect.separator == ';')
      check_points(file, lines, dialect);
    return dialect;
  }
  if (decimal == Layout::Decimal::kPoint || points)
    return {dialect.separator, Dialect::Comma::kThousands};
  throw InputError(ambiguous +
                   " the comma may mark thousands or decimals; say which with "
                   "--decimal point or --decimal comma");
}

}  // namespace fftsim
