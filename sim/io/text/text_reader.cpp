#include "sim/io/text/text_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/text/text_columns.h"
#include "sim/io/text/text_words.h"
#include "sim/io/unknown_samples.h"

namespace fftsim {
namespace {

class TextReader : public ValueReader {
 public:
  TextReader(ByteStream stream, const Layout& layout)
      : table_(std::move(stream), layout, doubts_),
        columns_(table_.columns()),
        unknown_(layout),
        is_bare_(table_.headings() == 0 && columns_ <= 2 && layout.channels.empty()) {
    refuse_short_heading();
    channels_ = choose_columns(table_, layout, doubts_);
    used_.resize(channels_ ? 1 : columns_);
    std::iota(used_.begin(), used_.end(), channels_ ? channels_->re : 0);
    if (is_pair()) used_.push_back(*channels_->im);
    words_ = WordColumn::find(table_, used_, !is_pair(), layout, doubts_);
    if (layout.word_bits && !words_[0]) {
      throw InputError(table_.name() +
                       ": --word-bits is for words, but this is a table of decimals");
    }
    parts_ = find_parts(layout);
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    chunk.lines.clear();
    const Dialect& dialect = table_.dialect();
    const bool may_be_plain = channels_ && dialect.comma == Dialect::Comma::kSeparator &&
                              dialect.margin == 0 && !words_.front() && !words_.back();
    std::vector<double> numbers(columns_);
    while (chunk.values.size() < ValueChunk::kUsualSize) {
      const std::optional<std::string_view> line = table_.next_line();
      if (!line) break;
      if (may_be_plain && read_plain_row(*line, dialect.separator, numbers)) {
        chunk.values.push_back(
            {numbers[channels_->re], channels_->im ? numbers[*channels_->im] : 0});
        chunk.lines.push_back(table_.line());
        gaps_ = empty_rows_;
      } else {
        add_row(plain_text(*line, scratch_), chunk);
      }
    }
    samples_ += chunk.values.size();
    return !chunk.values.empty();
  }

  std::string description() const override {
    std::string text = "text";
    if (channels_ && columns_ > used_.size()) {
      text += fmt::format(", column{} {}", is_pair() ? "s" : "", fmt::join(used_, " and "));
    }
    if (const std::optional<WordColumn>& column = words_[0]) {
      text += fmt::format(", radix {}, ", column->format.radix.value_or(10));
      text += is_pair() ? counted(column->words.bits, "bit") : column->words.text();
    }
    if (table_.dialect().comma == Dialect::Comma::kDecimal) text += ", decimal commas";
    if (table_.headings() > 0) text += ", after " + counted(table_.headings(), "heading");
    return text;
  }

  std::vector<std::string> doubts() const override {
    std::vector<std::string> all = doubts_;
    if (gaps_ == 0) return all;
    all.push_back(fmt::format(
        "{}: this row has only empty cells and is left out{}; if a sample is missing there, the "
        "frames behind it are out of step",
        table_.place(first_empty_line_),
        gaps_ > 1 ? fmt::format(", like {} more", grouped(gaps_ - 1)) : ""));
    return all;
  }

  FileTraits traits() const override {
    FileTraits traits;
    traits.parts = parts_;
    traits.may_be_packed = !is_pair() && !is_packed();
    unknown_.describe(table_.name(), traits);
    return traits;
  }

  std::optional<double> share_read() const override { return table_.share_read(); }

 private:
  bool is_pair() const { return channels_ && channels_->im; }
  bool is_packed() const { return words_[0] && words_[0]->words.kind == WordLayout::Kind::kPacked; }

  FileTraits::Parts find_parts(const Layout& layout) const {
    if (is_packed() && !layout.packing) return FileTraits::Parts::kByHalf;
    return is_pair() && !table_.names().name_both_parts() ? FileTraits::Parts::kByColumn
                                                          : FileTraits::Parts::kStated;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(table_.place(table_.line()) + ": " + cause);
  }

  std::string ragged(std::size_t cells) const {
    return fmt::format("this row has {}, but line {} has {}", counted(cells, "value"),
                       table_.first_rows()[0].line, columns_);
  }

  /// A size or a rate above the samples is a row of numbers, but of another length.
  void refuse_short_heading() const {
    const std::vector<TextTable::Row>& rows = table_.first_rows();
    const auto is_usual = [&](const auto& row) {
      return row.cells.size() == rows.back().cells.size();
    };
    const auto first = std::find_if(rows.begin(), rows.end(), is_usual);
    if (first == rows.begin() || rows.end() - first <= 2 * (first - rows.begin()) ||
        !std::all_of(first, rows.end(), is_usual)) {
      return;
    }
    throw InputError(fmt::format("{}: {}; if the lines before are a heading, use --skip-lines {}",
                                 table_.place(first->line), ragged(first->cells.size()),
                                 first->line - 1));
  }

  void add_row(std::string_view text, ValueChunk& chunk) {
    split_row(text, table_.dialect(), cells_);
    if (cells_.empty()) {
      if (!text.empty() && empty_rows_++ == 0) first_empty_line_ = table_.line();
      return;
    }
    gaps_ = empty_rows_;
    const auto has_unknown = [&](std::size_t column) { return is_unknown(cells_[column]); };
    if (channels_ && cells_.size() == columns_ &&
        std::any_of(used_.begin(), used_.end(), has_unknown) &&
        unknown_.take(table_.line(), samples_, chunk)) {
      return;
    }
    // A column that is not used may hold anything.
    for (std::size_t i = 0; i < used_.size() && used_[i] < cells_.size(); ++i) {
      const Complex<double> value = value_of(cells_[used_[i]], words_[i]);
      if (is_pair() && i == 1) {
        chunk.values.back().im = value.re;
      } else {
        chunk.values.push_back(value);
      }
    }
    if (cells_.size() != columns_) fail(ragged(cells_.size()));
    chunk.lines.resize(chunk.values.size(), table_.line());
  }

  Complex<double> value_of(const Cell& cell, const std::optional<WordColumn>& words) const {
    if (words) return words->value_of(cell, table_.name(), table_.line());
    if (!is_number(cell)) {
      const std::string advice = is_bare_ ? "--format hex" : "--radix 16";
      fail(in_quotes(cell.text) + " is not a decimal number" +
           (looks_hexadecimal(cell) ? "; for hexadecimal words use " + advice : ""));
    }
    if (cell.is_complex && is_pair())
      fail("a complex number stands where re or im belongs; name its column alone with --channels");
    return *cell.value;
  }

  std::vector<std::string> doubts_;
  TextTable table_;
  std::size_t columns_;
  UnknownSamples unknown_;
  bool is_bare_;                                  // it has nothing but samples
  std::optional<Channels> channels_;              // nothing if every cell is a sample
  std::vector<std::size_t> used_;                 // columns
  std::vector<std::optional<WordColumn>> words_;  // of each that is used
  FileTraits::Parts parts_ = FileTraits::Parts::kByColumn;
  std::string scratch_;
  std::vector<Cell> cells_;
  std::uint64_t samples_ = 0;  // in the earlier chunks
  std::uint64_t empty_rows_ = 0;
  std::uint64_t gaps_ = 0;  // the empty rows that have a sample behind them
  std::uint64_t first_empty_line_ = 0;
};

}  // namespace

std::unique_ptr<ValueReader> read_text(ByteStream stream, const Layout& layout) {
  return std::make_unique<TextReader>(std::move(stream), layout);
}

}  // namespace fftsim
