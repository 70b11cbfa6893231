#include "sim/io/text/text_words.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/text/text_columns.h"

namespace fftsim {
namespace {

MemoryWord word_of(const Cell& cell, const WordFormat& format, const std::string& file,
                   std::uint64_t line) {
  if (const std::optional<MemoryWord> word = MemoryWord::parse(cell.text, format, line))
    return *word;
  throw InputError(fmt::format("{}:{}: {} is not a word in radix {}", file, line,
                               in_quotes(cell.text), format.radix.value_or(16)));
}

/// The known cells of a column in a table's first rows.
class ColumnHead {
 public:
  ColumnHead(const TextTable& table, std::size_t column) : table_(table), column_(column) {
    for (const TextTable::Row& row : table.first_rows()) {
      if (column < row.cells.size() && !is_unknown(row.cells[column])) rows_.push_back(&row);
    }
    if (const auto name = name_of_column(table, column)) bits_ = name->bits;
  }

  /// Nothing for plain decimals.
  std::optional<WordFormat> format(const Layout& layout, std::vector<std::string>& doubts) const {
    const ColumnRadix stated =
        column_ < table_.radices().size() ? table_.radices()[column_] : ColumnRadix();
    if (rows_.empty()) return std::nullopt;
    if (stated.radix == 0 && !layout.radix) question_radix(doubts);
    const int radix = stated.radix != 0 ? stated.radix : layout.radix.value_or(10);
    if (radix != layout.radix.value_or(radix)) {
      doubts.push_back(
          fmt::format("{}: the file gives column {} radix {}, so --radix does not apply to it",
                      place(), column_, radix));
    }
    const WordFormat format{"", radix, bits_};
    const bool is_bus = bits_ || stated.radix != 0 || layout.radix;
    if (radix != 10 || layout.packing || (layout.word_bits && is_bus)) return format;
    if (!bits_ || stated.is_signed || !has_only("0123456789")) return std::nullopt;

    // An analyser prints a signed bus as unsigned, unless it is told otherwise.
    if (*bits_ >= layout.data_bits) return format;
    const auto is_large = [&](const Row* row) {
      return row->cells[column_].value->re >= std::ldexp(0.5, *bits_);
    };
    if (*bits_ > 1 && std::any_of(rows_.begin(), rows_.end(), is_large)) {
      doubts.push_back(
          fmt::format("{}: column {} is read as unsigned; --word-bits {} takes its large values as "
                      "negative, and --word-bits {} does not",
                      place(), column_, *bits_, *bits_ + 1));
    }
    return std::nullopt;
  }

  void add_words(const WordFormat& format, std::vector<MemoryWord>& words) const {
    for (const Row* row : rows_)
      words.push_back(word_of(row->cells[column_], format, table_.name(), row->line));
  }

 private:
  using Row = TextTable::Row;

  std::string place() const { return table_.place(rows_[0]->line); }

  bool has_only(const char* digits) const {
    return std::all_of(rows_.begin(), rows_.end(), [&](const Row* row) {
      return row->cells[column_].text.find_first_not_of(digits) == std::string_view::npos;
    });
  }

  /// Nobody pads decimals with zeros, or has many that are written with only 0 and 1.
  void question_radix(std::vector<std::string>& doubts) const {
    constexpr std::size_t kMany = 8;
    if (!has_only("0123456789")) return;
    std::set<std::string_view> kinds;
    std::set<std::size_t> lengths;
    bool padded = false;
    bool differs = false;  // by its radix
    for (const Row* row : rows_) {
      const Cell& cell = row->cells[column_];
      kinds.insert(cell.text);
      lengths.insert(cell.text.size());
      padded = padded || (cell.text.size() > 2 && cell.text[0] == '0');
      differs = differs || cell.value->re > 9;
    }
    padded = padded && lengths.size() == 1;
    if (!differs) return;
    if (has_only("01") && (padded || kinds.size() > kMany || *lengths.rbegin() > kMany)) {
      throw InputError(
          fmt::format("{}: column {} has only the digits 0 and 1, and may be binary; "
                      "say which with --radix 2, --radix 10 or --radix 16",
                      place(), column_));
    }
    if (!padded) return;
    const std::string question = fmt::format(
        "{}: column {} is padded with zeros, and may be hexadecimal; ", place(), column_);
    if (bits_) throw InputError(question + "say which with --radix 16 or --radix 10");
    doubts.push_back(question + "--radix 16 says so, and --radix 10 confirms decimals");
  }

  const TextTable& table_;
  std::size_t column_;
  std::vector<const Row*> rows_;
  std::optional<int> bits_;
};

}  // namespace

std::vector<std::optional<WordColumn>> WordColumn::find(const TextTable& table,
                                                        const std::vector<std::size_t>& columns,
                                                        bool may_pack, const Layout& layout,
                                                        std::vector<std::string>& doubts) {
  std::vector<std::optional<WordColumn>> found;
  // Columns of one format have one width, whichever of them shows it.
  std::map<std::pair<std::optional<int>, std::optional<int>>, std::vector<MemoryWord>> heads;
  std::vector<std::string> own;
  for (const std::size_t column : columns) {
    const ColumnHead head(table, column);
    const std::optional<WordFormat> format = head.format(layout, own);
    found.push_back(format ? std::optional(WordColumn{*format, {}}) : std::nullopt);
    if (format) head.add_words(*format, heads[{format->radix, format->bits}]);
  }
  if (!own.empty()) doubts.push_back(own[0]);

  Layout of_words = layout;
  of_words.channels = {0};
  for (const auto& [key, head] : heads) {
    WordFormat format{"", key.first, key.second};
    format.are_real = !may_pack || (format.radix == 10 && !layout.packing);
    format.has_rows = false;
    const WordLayout words = WordLayout::find(table.name(), head, format, of_words, doubts);
    if (words.kind == WordLayout::Kind::kPacked && !layout.packing) {
      doubts.push_back(table.place(head[0].line) +
                       ": each word is read as re above im; --packing re_high confirms that, and "
                       "--packing re_low is the order of AXI4-Stream");
    }
    for (std::optional<WordColumn>& column : found) {
      if (column && std::pair(column->format.radix, column->format.bits) == key)
        column->words = words;
    }
  }
  return found;
}

Complex<double> WordColumn::value_of(const Cell& cell, const std::string& file,
                                     std::uint64_t line) const {
  return words.values_of(word_of(cell, format, file, line), file);
}

}  // namespace fftsim
