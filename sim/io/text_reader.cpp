#include "sim/io/text_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/io/line_reader.h"
#include "sim/io/text_dialect.h"
#include "sim/io/text_headings.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// So much of a file decides how it is read.
constexpr std::size_t kHeadLines = 1000;
constexpr std::size_t kMostHeadBytes = 1 << 20;

class TextReader : public ValueReader {
 public:
  TextReader(ByteStream stream, const Layout& layout) : lines_(std::move(stream)) {
    read_head();
    dialect_ = find_dialect(lines_.name(), head_, layout.decimal, doubts_);
    skip_headings();
    choose_columns(layout);
  }

  bool read(ValueChunk& chunk) override {
    chunk.values.clear();
    chunk.lines.clear();
    const bool may_be_plain = channels_ && dialect_.comma == Dialect::Comma::kSeparator;
    std::vector<double> numbers(columns_);
    while (chunk.values.size() < ValueChunk::kUsualSize) {
      const std::optional<std::string_view> line = next_line();
      if (!line) break;
      if (may_be_plain && read_plain_row(*line, dialect_.separator, numbers)) {
        chunk.values.push_back(
            {numbers[channels_->re], channels_->im ? numbers[*channels_->im] : 0});
        chunk.lines.push_back(line_);
      } else if (split_line(*line)) {
        add_row(chunk);
      }
    }
    return !chunk.values.empty();
  }

  std::string description() const override {
    std::string text = "text";
    if (channels_ && columns_ > (channels_->im ? 2 : 1)) {
      text += channels_->im ? fmt::format(", columns {} and {}", channels_->re, *channels_->im)
                            : fmt::format(", column {}", channels_->re);
    }
    if (dialect_.comma == Dialect::Comma::kDecimal) text += ", decimal commas";
    if (headings_ > 0) text += ", after " + counted(headings_, "heading");
    return text;
  }

  std::vector<std::string> doubts() const override { return doubts_; }
  std::optional<double> share_read() const override { return lines_.share_read(); }

 private:
  std::string place() const { return fmt::format("{}:{}", lines_.name(), line_); }

  void read_head() {
    for (std::size_t bytes = 0; head_.size() < kHeadLines && bytes < kMostHeadBytes;) {
      const auto line = lines_.next();
      if (!line) break;
      const std::string_view text = plain_text(*line, scratch_);
      if (!text.empty()) head_.push_back({lines_.number(), std::string(text)});
      if (head_.empty() && !trimmed(*line).empty()) comment_ = trimmed(*line);
      bytes += text.size();
    }
  }

  std::optional<std::string_view> next_line() {
    if (next_in_head_ < head_.size()) {
      line_ = head_[next_in_head_].number;
      return head_[next_in_head_++].text;
    }
    const std::optional<std::string_view> line = lines_.next();
    line_ = lines_.number();
    return line;
  }

  /// Puts a line in `cells_`, and returns whether it has any.
  bool split_line(std::string_view line) {
    split_row(plain_text(line, scratch_), dialect_, cells_);
    return !cells_.empty();
  }

  void add_row(ValueChunk& chunk) const {
    check_row();
    if (channels_) {
      Complex<double> sample = *cells_[channels_->re].value;
      if (channels_->im) sample.im = cells_[*channels_->im].value->re;
      chunk.values.push_back(sample);
    } else {
      for (const Cell& cell : cells_) chunk.values.push_back(*cell.value);
    }
    chunk.lines.resize(chunk.values.size(), line_);
  }

  bool is_data_row() const {
    const bool named_numbers = names_.name_both_parts() && cells_.size() == names_.count &&
                               (is_number(cells_[*names_.re]) || is_number(cells_[*names_.im]));
    return named_numbers || std::all_of(cells_.begin(), cells_.end(), is_number) ||
           !is_heading(cells_);
  }

  /// Leaves the first row of data in `cells_`, and as the next to be read.
  void skip_headings() {
    // NumPy writes its header as a comment.
    comment_.erase(0, comment_.find_first_not_of("#%/"));
    split_row(comment_, dialect_, cells_);
    names_ = ColumnNames(cells_);
    std::size_t like_data = 0;  // the cells of the last heading, if one is like a number
    while (next_in_head_ < head_.size()) {
      if (!split_line(*next_line())) continue;
      if (is_data_row()) {
        columns_ = cells_.size();
        first_line_ = line_;
        --next_in_head_;
        if (like_data == columns_) {
          const TextLine& skipped = head_[next_in_head_ - 1];
          doubts_.push_back(
              fmt::format("{}:{}: {} is skipped as a heading, but may be a damaged sample",
                          lines_.name(), skipped.number, in_quotes(skipped.text)));
        }
        return;
      }

      const bool has_number = std::any_of(cells_.begin(), cells_.end(), is_number);
      like_data = has_number || std::any_of(cells_.begin(), cells_.end(), is_mistyped_number)
                      ? cells_.size()
                      : 0;
      // A row of units may follow the names.
      if (headings_++ == 0 || names_.count != cells_.size() || !names_.re)
        names_ = has_number ? ColumnNames() : ColumnNames(cells_);
    }
    throw InputError(
        headings_ == 0 ? lines_.name() + ": the file is empty: it has only blank lines and comments"
                       : fmt::format("{}:{}: {} is not a row of numbers, and none follows",
                                     lines_.name(), head_[0].number, in_quotes(head_[0].text)));
  }

  /// What the rows of the head have in their columns.
  struct Survey {
    std::size_t counted_rows = 0;  ///< all of them if column 0 counts up by one, else 0
    bool complex_first = false;    ///< column 0 has a complex literal
    bool complex_later = false;
  };

  Survey survey() const {
    Survey found;
    std::vector<double> firsts;
    std::vector<Cell> cells;
    for (std::size_t i = next_in_head_; i < head_.size(); ++i) {
      split_row(head_[i].text, dialect_, cells);
      for (const Cell& cell : cells)
        (&cell == cells.data() ? found.complex_first : found.complex_later) |= cell.is_complex;
      if (!cells.empty() && is_number(cells[0])) firsts.push_back(cells[0].value->re);
    }
    const auto jumps = [](double a, double b) { return b != a + 1; };
    if (std::adjacent_find(firsts.begin(), firsts.end(), jumps) == firsts.end())
      found.counted_rows = firsts.size();
    return found;
  }

  void choose_columns(const Layout& layout) {
    const Survey found = survey();
    const bool counts = found.counted_rows > 1;
    const std::size_t unnamed =
        counts && names_.count + 1 == columns_ ? 1 : 0;  // as pandas writes its index
    const bool named = names_.count + unnamed == columns_;
    const bool indexed =
        named && (unnamed == 1 ? headings_ > 0 && names_.re
                               : names_.first_is_index && (headings_ > 0 || counts));

    if (!layout.channels.empty()) {
      channels_ = Channels::choose(layout, columns_, place());
    } else if (named && names_.name_both_parts()) {
      channels_ = {*names_.re + unnamed, *names_.im + unnamed};
    } else if (headings_ > 0 && names_.name_both_parts() &&
               std::max(*names_.re, *names_.im) >= columns_) {
      throw InputError(fmt::format("{}: this row has {}, but the header names {}", place(),
                                   counted(columns_, "value"), counted(names_.count, "column")));
    } else if (columns_ == 2 && (indexed || (found.complex_later && !found.complex_first))) {
      channels_ = {1, std::nullopt};
    } else if (columns_ == 3 && (indexed || counts) && !found.complex_later) {
      channels_ = {1, 2};
    } else if (columns_ != layout.frame_size && !found.complex_later) {
      channels_ = Channels::choose(layout, columns_, place());
      if (columns_ == 2 && found.counted_rows > 3) {
        doubts_.push_back(place() +
                          ": column 0 counts up like an index, but is read as re; "
                          "--channels 1 takes just the other, and --channels 0,1 both");
      }
    }
  }

  /// A column that is not used may hold anything.
  void check_row() const {
    for (std::size_t column = 0; column < cells_.size(); ++column) {
      const Cell& cell = cells_[column];
      if (channels_ && column != channels_->re && column != channels_->im) continue;
      if (!is_number(cell)) {
        throw InputError(
            fmt::format("{}: {} is not a decimal number{}", place(), in_quotes(cell.text),
                        looks_hexadecimal(cell) ? "; for hexadecimal words use --format hex" : ""));
      }
      if (cell.is_complex && channels_ && channels_->im) {
        throw InputError(place() +
                         ": a complex number stands where re or im belongs; "
                         "name its column alone with --channels");
      }
    }
    if (cells_.size() != columns_) {
      throw InputError(fmt::format("{}: this row has {}, but line {} has {}", place(),
                                   counted(cells_.size(), "value"), first_line_, columns_));
    }
  }

  LineReader lines_;
  std::string scratch_;
  std::vector<TextLine> head_;
  std::size_t next_in_head_ = 0;
  std::string comment_;  // the last before the first row
  Dialect dialect_;
  ColumnNames names_;
  std::size_t headings_ = 0;
  std::size_t columns_ = 0;
  std::uint64_t first_line_ = 0;
  std::optional<Channels> channels_;  // nothing if every cell is a sample
  std::vector<std::string> doubts_;
  std::vector<Cell> cells_;
  std::uint64_t line_ = 0;
};

}  // namespace

std::unique_ptr<ValueReader> read_text(ByteStream stream, const Layout& layout) {
  return std::make_unique<TextReader>(std::move(stream), layout);
}

}  // namespace fftsim
