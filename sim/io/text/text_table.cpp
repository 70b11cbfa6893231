#include "sim/io/text/text_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/words/memory_words.h"

namespace fftsim {
namespace {

/// So much of a file decides how it is read.
constexpr std::size_t kHeadLines = 1000;
constexpr std::size_t kMostHeadBytes = 1 << 20;

template <class Predicate>
bool all_cells(const TextTable::Row& row, const Predicate& predicate) {
  return std::all_of(row.cells.begin(), row.cells.end(), predicate);
}

template <class Predicate>
bool any_cell(const TextTable::Row& row, const Predicate& predicate) {
  return std::any_of(row.cells.begin(), row.cells.end(), predicate);
}

}  // namespace

TextTable::TextTable(ByteStream stream, const Layout& layout, std::vector<std::string>& doubts)
    : lines_(std::move(stream), layout.skip_lines) {
  read_head();
  // Words have no decimal mark, so every comma between them separates.
  const bool has_words = layout.radix.value_or(10) != 10 ||
                         std::any_of(head_.begin(), head_.end(),
                                     [](const TextLine& line) { return is_radix_row(line.text); });
  const bool is_open = layout.decimal == Layout::Decimal::kAuto;
  dialect_ = find_dialect(name(), head_,
                          has_words && is_open ? Layout::Decimal::kPoint : layout.decimal, doubts);
  split_head();
  find_margin();
  skip_headings(layout, doubts);
  if (headings_ == 0 && layout.skip_lines == 0) skip_column_numbers(layout, doubts);
  while (head_[next_in_head_].number <= line_) ++next_in_head_;
}

void TextTable::read_head() {
  std::string scratch;
  for (std::size_t bytes = 0, counted = 0; counted < kHeadLines && bytes < kMostHeadBytes;) {
    const auto line = lines_.next();
    if (!line) break;
    const std::string_view text = plain_text(*line, scratch);
    if (!text.empty()) head_.push_back({lines_.number(), std::string(text)});
    if (head_.empty() && !trimmed(*line).empty()) comment_ = trimmed(*line);
    counted += text.find_first_of("0123456789") == std::string_view::npos ? 0 : 1;
    bytes += text.empty() ? 0 : text.size() + sizeof(TextLine);
  }
}

void TextTable::split_head() {
  rows_.clear();
  for (const TextLine& line : head_) {
    rows_.push_back({line.number, {}});
    split_row(line.text, dialect_, rows_.back().cells);
    if (rows_.back().cells.empty()) rows_.pop_back();
  }
}

// Some oscilloscopes list their settings to the left of the first samples.
void TextTable::find_margin() {
  if (rows_.empty() || !all_cells(rows_.back(), is_number)) return;
  const std::vector<Cell>& last = rows_.back().cells;
  const auto is_alike = [](const Cell& a, const Cell& b) {
    return a.place == b.place && is_number(b);
  };
  const auto has_setting = [&](const Row& row) {
    return row.cells.size() > last.size() && !is_number(row.cells[0]) &&
           std::equal(last.rbegin(), last.rend(), row.cells.rbegin(), is_alike);
  };
  if (last[0].place == 0 || std::none_of(rows_.begin(), rows_.end(), has_setting)) return;
  dialect_.margin = last[0].place;
  split_head();
}

bool TextTable::is_data(const Row& row, const Layout& layout) const {
  const std::vector<Cell>& cells = row.cells;
  const auto is_value = [&](const Cell& cell) {
    return is_number(cell) || is_unknown(cell) ||
           (layout.radix == 16 && MemoryWord::parse(cell.text, {}, 0));
  };
  const bool named_numbers = names_.name_both_parts() && cells.size() == names_.count() &&
                             (is_value(cells[*names_.re]) || is_value(cells[*names_.im]));
  return !radices_.empty() || named_numbers || all_cells(row, is_value) || !is_heading(cells);
}

void TextTable::skip_headings(const Layout& layout, std::vector<std::string>& doubts) {
  std::vector<Cell> cells;
  comment_.erase(0, comment_.find_first_not_of("#%/"));
  split_row(comment_, dialect_, cells);
  if (std::none_of(cells.begin(), cells.end(), is_number)) names_ = ColumnNames(cells);

  auto row = rows_.begin();
  std::size_t like_data = 0;  // the cells of the last heading, if one is like a sample
  for (; row != rows_.end(); ++row) {
    const bool is_lone_x = row == rows_.begin() && row->cells.size() == 1 &&
                           row->cells[0].text.size() == 1 && is_unknown(row->cells[0]) &&
                           rows_.size() > 1 && !any_cell(row[1], is_unknown);
    if (!is_lone_x && is_data(*row, layout)) break;
    ++headings_;
    line_ = row->line;
    const bool has_number = any_cell(*row, is_number);
    like_data =
        has_number || is_lone_x || any_cell(*row, is_mistyped_number) ? row->cells.size() : 0;
    if (is_radix_row(row->cells[0].text)) {
      radices_ = radices_of(row->cells);
    } else if (headings_ == 1 || names_.count() != row->cells.size() ||
               !(names_.re || names_.columns[0].is_axis)) {
      // A row of units may follow the names.
      names_ = has_number ? ColumnNames() : ColumnNames(row->cells);
    }
  }
  if (row == rows_.end()) {
    throw InputError(headings_ == 0
                         ? name() + ": the file is empty: it has only blank lines and comments"
                         : fmt::format("{}: {} is not a row of numbers, and none follows",
                                       place(head_[0].number), in_quotes(head_[0].text)));
  }
  if (like_data == row->cells.size()) {
    const auto is_last = [&](const TextLine& line) { return line.number == line_; };
    doubts.push_back(
        fmt::format("{}: {} is skipped as a heading, but may be a damaged sample", place(line_),
                    in_quotes(std::find_if(head_.begin(), head_.end(), is_last)->text)));
  }
  rows_.erase(rows_.begin(), row);
}

// Above an array, pandas numbers the columns, and leaves an empty cell above its index.
void TextTable::skip_column_numbers(const Layout& layout, std::vector<std::string>& doubts) {
  const auto numbers_columns = [](const Row& row) {
    return all_cells(row, [&](const Cell& cell) {
      return cell.text == std::to_string(&cell - row.cells.data());
    });
  };
  const Row& first = rows_[0];
  if (rows_.size() < 2 || !numbers_columns(first)) return;
  const std::vector<Cell>& next = rows_[1].cells;
  if (next.size() == first.cells.size() + 1 &&
      (next[0].place + 1 == first.cells[0].place || next[0].text == "0")) {
    names_ = ColumnNames(first.cells);
    names_are_numbers_ = true;
    headings_ = 1;
    line_ = first.line;
    rows_.erase(rows_.begin());
    return;
  }
  // A lone 0 is a header only above numbers that are written in another way.
  const auto is_written_whole = [](const Row& row) {
    return row.cells[0].text.find_first_not_of("+-0123456789") == std::string_view::npos;
  };
  if (next.size() != first.cells.size() || layout.holds == Layout::Holds::kTaps ||
      (next.size() == 1 && std::any_of(rows_.begin() + 1, rows_.end(), is_written_whole))) {
    return;
  }
  doubts.push_back(fmt::format(
      "{}: this row is read as a sample, but may be a header that numbers the columns; if so, use "
      "--skip-lines {}",
      place(first.line), first.line));
}

std::optional<std::string_view> TextTable::next_line() {
  if (next_in_head_ < head_.size()) {
    line_ = head_[next_in_head_].number;
    return head_[next_in_head_++].text;
  }
  const std::optional<std::string_view> line = lines_.next();
  line_ = lines_.number();
  return line;
}

}  // namespace fftsim
