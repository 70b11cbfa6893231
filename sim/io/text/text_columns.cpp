#include "sim/io/text/text_columns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// How a column goes on over a table's first rows.
class Course {
 public:
  Course(const TextTable& table, std::size_t column) {
    for (const TextTable::Row& row : table.first_rows()) {
      if (column < row.cells.size() && is_number(row.cells[column]) &&
          !row.cells[column].is_complex)
        values_.push_back(row.cells[column].value->re);
    }
  }

  std::size_t rows() const { return values_.size(); }
  bool starts_at_zero() const { return rows() > 0 && values_[0] == 0; }

  bool counts() const {
    const auto jumps = [](double a, double b) { return b != a + 1; };
    return rows() > 1 && std::adjacent_find(values_.begin(), values_.end(), jumps) == values_.end();
  }

  /// Times are printed with few digits, so each may be off by a part of a step.
  bool rises_evenly() const {
    if (rows() < 3) return false;
    const double step = (values_.back() - values_[0]) / static_cast<double>(rows() - 1);
    const double tolerance = step * std::min(0.6, 0.01 * static_cast<double>(rows()));
    for (std::size_t i = 0; i < rows(); ++i) {
      if (!(std::abs(values_[i] - values_[0] - static_cast<double>(i) * step) < tolerance))
        return false;
    }
    return true;
  }

  /// As the times of a simulator with a varying step do.
  bool never_falls() const {
    constexpr std::ptrdiff_t kLeastSteps = 16;
    std::vector<double> levels = values_;
    return std::is_sorted(levels.begin(), levels.end()) &&
           std::unique(levels.begin(), levels.end()) - levels.begin() > kLeastSteps;
  }

 private:
  std::vector<double> values_;
};

/// 1 if the first column is an index that has no name, as pandas writes it.
std::size_t unnamed_columns(const TextTable& table) {
  if (table.names().count() + 1 != table.columns()) return 0;
  return table.names_are_numbers() || Course(table, 0).counts() ? 1 : 0;
}

class ColumnChoice {
 public:
  ColumnChoice(const TextTable& table, const Layout& layout, std::vector<std::string>& doubts)
      : table_(table),
        layout_(layout),
        doubts_(doubts),
        names_(table.names()),
        columns_(table.columns()),
        unnamed_(unnamed_columns(table)),
        is_named_(names_.count() + unnamed_ == columns_),
        place_(table.place(table.first_rows()[0].line)) {
    for (const TextTable::Row& row : table.first_rows()) {
      for (const Cell& cell : row.cells)
        (&cell == row.cells.data() ? complex_first_ : complex_later_) |= cell.is_complex;
    }
  }

  std::optional<Channels> choose() const {
    if (!layout_.channels.empty()) return Channels::choose(layout_, columns_, place_);
    if (names_.name_both_parts() && is_named_)
      return Channels{*names_.re + unnamed_, *names_.im + unnamed_};
    if (names_.name_both_parts() && table_.headings() > 0 &&
        std::max(*names_.re, *names_.im) >= columns_) {
      throw InputError(fmt::format("{}: this row has {}, but the header names {}", place_,
                                   counted(columns_, "value"), counted(names_.count(), "column")));
    }
    if (columns_ == 2 && complex_later_ && !complex_first_) return Channels{1, std::nullopt};
    const bool is_one_row =
        table_.first_rows().size() == 1 && layout_.holds != Layout::Holds::kSamples;
    if (is_one_row && columns_ > 2) return std::nullopt;

    const std::vector<std::size_t> left = beside_axes();
    if (left.size() == 1 && columns_ > 1) return Channels{left[0], std::nullopt};
    const bool is_pair = left.size() == 2 && !complex_later_;
    if (complex_later_ || (columns_ == layout_.frame_size && !(is_pair && columns_ > 2)))
      return std::nullopt;
    if (!is_pair) return Channels::choose(layout_, columns_, place_);
    doubt_axis(left);
    return Channels{left[0], left[1]};
  }

 private:
  /// Whether something above the rows says what they are, without saying re and im.
  bool is_headed() const {
    return !names_.name_both_parts() &&
           (table_.headings() > 0 || table_.dialect().margin > 0 || names_.count() == columns_);
  }

  bool is_named_axis(std::size_t column) const {
    const std::optional<ColumnNames::Column> name = name_of_column(table_, column);
    return name && name->is_axis;
  }

  bool first_is_axis() const {
    const Course course(table_, 0);
    if (unnamed_ == 1 && table_.headings() > 0 &&
        (names_.re || table_.first_rows()[0].cells[0].place + 1 == names_.first_place))
      return true;
    if (is_named_axis(0) && (table_.headings() > 0 || course.counts())) return true;
    if (columns_ == 3 && course.counts()) return true;
    return is_headed() && course.rises_evenly();
  }

  bool holds_remarks(std::size_t column) const {
    const std::vector<TextTable::Row>& rows = table_.first_rows();
    return is_named_ && !layout_.radix && table_.radices().empty() &&
           std::all_of(rows.begin(), rows.end(), [&](const TextTable::Row& row) {
             if (column >= row.cells.size()) return false;
             const Cell& cell = row.cells[column];
             return !is_number(cell) && !is_unknown(cell) && !looks_hexadecimal(cell) &&
                    is_heading({cell});
           });
  }

  /// The columns that are left without an index, a time and remarks.
  std::vector<std::size_t> beside_axes() const {
    constexpr std::size_t kMostColumns = 4;
    std::vector<std::size_t> left;
    const bool has_first = columns_ > 1 && columns_ <= kMostColumns && first_is_axis();
    for (std::size_t column = has_first ? 1 : 0; column < columns_; ++column) {
      if (column == 0 || !holds_remarks(column)) left.push_back(column);
    }
    if (has_first && columns_ == 2 && !is_named_ && table_.dialect().margin == 0 &&
        table_.headings() == 1) {
      doubts_.push_back(place_ +
                        ": column 0 rises evenly, and is left out as a time or an index; "
                        "--channels 1 confirms that, and --channels 0,1 takes it as re");
    }
    if (columns_ > kMostColumns || left.size() < 2 || !is_named_ || !is_headed() ||
        table_.names_are_numbers())
      return left;

    // A ramp is data, unless it is all that the table has for an axis.
    const bool may_lack_name = !has_first || unnamed_ == 1;
    const auto axis = std::find_if(left.begin(), left.end(), [&](std::size_t column) {
      const Course course(table_, column);
      return course.rises_evenly() && (is_named_axis(column) || may_lack_name);
    });
    if (axis != left.end()) left.erase(axis);
    return left;
  }

  void doubt_axis(const std::vector<std::size_t>& pair) const {
    if (names_.name_both_parts()) return;
    for (const bool is_re : {true, false}) {
      const std::size_t column = pair[is_re ? 0 : 1];
      const Course course(table_, column);
      const bool is_even =
          course.rises_evenly() && (course.rows() > 3 || (is_re && course.starts_at_zero()));
      if (!is_even && !(is_re && course.never_falls())) continue;
      doubts_.push_back(fmt::format(
          "{}: column {} rises like a time or an index, but is read as {}; --channels {} takes "
          "just the other, and --channels {},{} both",
          place_, column, is_re ? "re" : "im", pair[is_re ? 1 : 0], pair[0], pair[1]));
      return;
    }
  }

  const TextTable& table_;
  const Layout& layout_;
  std::vector<std::string>& doubts_;
  const ColumnNames& names_;
  std::size_t columns_;
  std::size_t unnamed_;
  bool is_named_;  // each column is, but for an index
  std::string place_;
  bool complex_first_ = false;  // column 0 has a complex literal
  bool complex_later_ = false;
};

}  // namespace

std::optional<Channels> choose_columns(const TextTable& table, const Layout& layout,
                                       std::vector<std::string>& doubts) {
  return ColumnChoice(table, layout, doubts).choose();
}

std::optional<ColumnNames::Column> name_of_column(const TextTable& table, std::size_t column) {
  const std::size_t unnamed = unnamed_columns(table);
  if (table.names().count() + unnamed != table.columns() || column < unnamed) return std::nullopt;
  return table.names().columns[column - unnamed];
}

}  // namespace fftsim
