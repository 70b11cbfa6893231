#include "sim/io/plan_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"
#include "sim/base/text.h"
#include "sim/io/text/text_row.h"

namespace fftsim {
namespace {

const std::vector<std::string> kSettings = {"size", "inverse", "scaling", "prefix", "strip"};

constexpr std::size_t kNoPlace = std::string_view::npos;

/// The plain text of a line that may be the header. Excel's hint of its separator is none, and a
/// comment of nothing but settings is one, as NumPy writes it.
std::string_view header_text(std::string_view line, std::string& scratch) {
  if (starts_with(line, "sep=")) return {};
  if (starts_with(line, "#")) {
    std::string rest = lowercase(line);
    for (const std::string& setting : kSettings) rest = replaced(rest, setting, "");
    if (rest.size() < line.size() && rest.find_first_not_of("#,; \t") == kNoPlace)
      line.remove_prefix(1);
  }
  return plain_text(line, scratch);
}

/// `line` is the plain text of `raw`, and has lost the tabs of any empty cells at its start. A
/// separator within quotes belongs to its cell.
std::vector<std::string> plan_cells(std::string_view raw, std::string_view line, char separator) {
  std::vector<std::string> cells(
      1 + (separator == '\t' && !line.empty() ? raw.find_first_not_of('\t') : 0));
  bool is_quoted = false;
  for (const char c : line) {
    if (c == '"') {
      is_quoted = !is_quoted;
    } else if (c != separator || is_quoted) {
      cells.back() += c;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = lowercase(trimmed(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// A spreadsheet may write a whole number as 64.0 or 64,0. Three decimals could be thousands.
std::optional<int> whole_number(const std::string& text) {
  const std::size_t mark = text.find_first_of(".,");
  const std::optional<double> value = parse_real(replaced(text, ",", "."));
  if (!value || *value != std::floor(*value) || std::abs(*value) > 1e9 ||
      (mark != kNoPlace && text.size() - mark == 4 && text.find('e') == kNoPlace)) {
    return std::nullopt;
  }
  return static_cast<int>(*value);
}

void read_cell(const std::string& setting, const std::string& text, PlanRow& row) {
  const auto refuse = [&](const char* expected) {
    throw InputError(
        fmt::format("{}: {}: {} is not {}", row.place, setting, in_quotes(text), expected));
  };
  const std::optional<int> number = whole_number(text);
  if (setting == "inverse") {
    const int flag = text == "true" ? 1 : text == "false" ? 0 : number.value_or(-1);
    if (flag != 0 && flag != 1) refuse("0 or 1");
    row.inverse = flag == 1;
  } else if (setting == "scaling") {
    row.shifts.emplace();
    std::istringstream words(text == "full" ? "" : text);
    for (std::string word; words >> word;) {
      const std::optional<int> shift =
          word.find(',') == std::string::npos ? whole_number(word) : std::nullopt;
      if (!shift) refuse("full, or shifts with blanks between them, such as 2 2 1");
      row.shifts->push_back(*shift);
    }
  } else {
    if (!number) refuse("a whole number");
    (setting == "size" ? row.size : setting == "prefix" ? row.prefix : row.strip) = number;
  }
}

/// A first column without a name numbers the rows, as pandas and R write it.
void check_header(const std::vector<std::string>& names, const std::string& place) {
  for (auto name = names.begin() + (names.front().empty() ? 1 : 0); name != names.end(); ++name) {
    if (whole_number(*name)) {
      throw InputError(fmt::format("{}: a plan starts with a header that names any of {}", place,
                                   alternatives(kSettings)));
    }
    if (std::count(kSettings.begin(), kSettings.end(), *name) == 0) {
      throw InputError(fmt::format("{}: {} is no column of a plan; {}", place, in_quotes(*name),
                                   suggestion(*name, kSettings)));
    }
    if (std::count(names.begin(), name, *name) != 0)
      throw InputError(fmt::format("{}: there are two columns {}", place, in_quotes(*name)));
  }
}

}  // namespace

std::vector<PlanRow> read_plan(const std::string& path) {
  InputFile file(path);
  LineReader lines(file.open());
  std::vector<std::string> header;
  std::vector<PlanRow> rows;
  std::string scratch;
  char separator = ',';
  while (const std::optional<std::string_view> raw = lines.next()) {
    if (header.empty()) {
      const std::string_view line = header_text(*raw, scratch);
      const std::size_t first = line.find_first_of(",;\t");
      separator = first != kNoPlace ? line[first] : line.find(' ') != kNoPlace ? ' ' : ',';
      header = plan_cells(*raw, line, separator);
      if (!header.empty()) check_header(header, lines.place());
      continue;
    }
    const std::vector<std::string> cells = plan_cells(*raw, plain_text(*raw, scratch), separator);
    if (cells.empty() || cells == header) continue;
    if (cells.size() > header.size()) {
      throw InputError(
          fmt::format("{}: this row has {}, and the header only {}; put blanks between "
                      "shifts, and commas between columns",
                      lines.place(), counted(cells.size(), "cell"), header.size()));
    }
    if (rows.size() == kMostPlanRows) {
      throw InputError(fmt::format("{}: a plan may have {}; they repeat, so give one period",
                                   lines.place(), counted(kMostPlanRows, "row")));
    }
    PlanRow& row = rows.emplace_back(PlanRow{lines.place()});
    for (std::size_t i = 0; i < cells.size(); ++i) {
      if (!header[i].empty() && !cells[i].empty()) read_cell(header[i], cells[i], row);
    }
  }
  if (rows.empty())
    throw InputError(lines.name() + ": it has no frames; give a header, and a row for each frame");
  return rows;
}

}  // namespace fftsim
