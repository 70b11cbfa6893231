// A text file as a table: its dialect, its headings, and where its rows of samples start.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/files/line_reader.h"
#include "sim/io/text/text_dialect.h"
#include "sim/io/text/text_headings.h"

namespace fftsim {

class TextTable {
 public:
  struct Row {
    std::uint64_t line = 0;
    std::vector<Cell> cells;
  };

  /// Reads so much of the file as decides how it is read. Throws InputError, or adds to `doubts`.
  TextTable(ByteStream stream, const Layout& layout, std::vector<std::string>& doubts);
  TextTable(const TextTable&) = delete;
  TextTable& operator=(const TextTable&) = delete;

  const Dialect& dialect() const { return dialect_; }
  std::size_t headings() const { return headings_; }
  /// From a heading, or from the comment above the first row, where NumPy writes them.
  const ColumnNames& names() const { return names_; }
  /// The heading only numbers the columns, as pandas does for an array.
  bool names_are_numbers() const { return names_are_numbers_; }
  /// Empty unless a heading gives them.
  const std::vector<ColumnRadix>& radices() const { return radices_; }

  /// The first rows behind the headings. There is at least one.
  const std::vector<Row>& first_rows() const { return rows_; }
  std::size_t columns() const { return rows_[0].cells.size(); }

  /// The lines behind the headings, from the first on. The view lasts until the next call.
  std::optional<std::string_view> next_line();
  std::uint64_t line() const { return line_; }

  const std::string& name() const { return lines_.name(); }
  std::string place(std::uint64_t line) const { return name() + ":" + std::to_string(line); }
  std::optional<double> share_read() const { return lines_.share_read(); }

 private:
  void read_head();
  void find_margin();
  void split_head();
  bool is_data(const Row& row, const Layout& layout) const;
  void skip_headings(const Layout& layout, std::vector<std::string>& doubts);
  void skip_column_numbers(const Layout& layout, std::vector<std::string>& doubts);

  LineReader lines_;
  std::vector<TextLine> head_;
  std::string comment_;  // the last before the first row
  Dialect dialect_;
  std::vector<Row> rows_;
  ColumnNames names_;
  bool names_are_numbers_ = false;
  std::vector<ColumnRadix> radices_;
  std::size_t headings_ = 0;
  std::size_t next_in_head_ = 0;
  std::uint64_t line_ = 0;  // the last that was given, or the last heading
};

}  // namespace fftsim
