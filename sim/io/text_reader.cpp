#include "sim/io/text_reader.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "sim/io/line_reader.h"
#include "sim/io/text_dialect.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

/// So much of a file decides how it is read.
constexpr std::size_t kHeadLines = 1000;
constexpr std::size_t kMostHeadBytes = 1 << 20;

bool is_number(const Cell& cell) { return cell.value.has_value(); }

bool has_digit(std::string_view text) {
  return text.find_first_of("0123456789") != std::string_view::npos;
}

bool looks_hexadecimal(const Cell& cell) {
  const std::string text = lowercase(cell.text);
  return text.find_first_not_of("0123456789abcdef", starts_with(text, "0x") ? 2 : 0) ==
             std::string::npos &&
         (has_digit(text) || text.size() >= 4);
}

/// Whether a row that is not all numbers is a title or a header, rather than damaged data: it
/// starts with a word, or like "64-point FFT" it is mostly words.
bool is_heading(const std::vector<Cell>& cells) {
  if (std::all_of(cells.begin(), cells.end(), looks_hexadecimal)) return false;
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
    while (chunk.values.size() < ValueChunk::kUsualSize && next_row()) {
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

  /// Puts the next row that is not blank in `cells_`.
  bool next_row() {
    do {
      if (next_in_head_ < head_.size()) {
        line_ = head_[next_in_head_].number;
        split_row(head_[next_in_head_++].text, dialect_, cells_);
      } else if (const auto line = lines_.next()) {
        line_ = lines_.number();
        split_row(plain_text(*line, scratch_), dialect_, cells_);
      } else {
        return false;
      }
    } while (cells_.empty());
    return true;
  }

  void remember_names() {
    names_.clear();
    for (const Cell& cell : cells_) names_.push_back(lowercase(cell.text));
  }

  /// Leaves the first row of numbers in `cells_`, and as the next to be read.
  void skip_headings() {
    // NumPy writes its header as a comment.
    split_row(std::string_view(comment_).substr(
                  std::min(comment_.find_first_not_of("#%/"), comment_.size())),
              dialect_, cells_);
    remember_names();
    while (next_in_head_ < head_.size() && next_row()) {
      if (std::all_of(cells_.begin(), cells_.end(), is_number) || !is_heading(cells_)) {
        columns_ = cells_.size();
        first_line_ = line_;
        check_numbers();
        --next_in_head_;
        return;
      }
      ++headings_;
      // A row of units may follow the names.
      if (names_.size() != cells_.size() || !named_column(names_, {"re", "real", "i"}))
        remember_names();
    }
    throw InputError(
        headings_ == 0 ? lines_.name() + ": the file is empty: it has only blank lines and comments"
                       : fmt::format("{}:{}: {} is not a row of numbers, and none follows",
                                     lines_.name(), head_[0].number, in_quotes(head_[0].text)));
  }

  void choose_columns(const Layout& layout) {
    // Column 0 of the rows in the head, and whether their later columns hold complex literals.
    std::vector<double> firsts;
    bool complex_first = false;
    bool complex_later = false;
    std::vector<Cell> cells;
    for (std::size_t i = next_in_head_; i < head_.size(); ++i) {
      split_row(head_[i].text, dialect_, cells);
      for (const Cell& cell : cells)
        (&cell == cells.data() ? complex_first : complex_later) |= cell.is_complex;
      if (!cells.empty() && is_number(cells[0])) firsts.push_back(cells[0].value->re);
    }
    const bool counts = firsts.size() > 1 &&
                        std::adjacent_find(firsts.begin(), firsts.end(), [](double a, double b) {
                          return b != a + 1;
                        }) == firsts.end();

    if (names_.size() + 1 == columns_)
      names_.insert(names_.begin(), "index");  // as pandas writes it
    if (names_.size() != columns_) names_.clear();
    const auto re = named_column(names_, {"re", "real", "inphase", "i"});
    const auto im = named_column(names_, {"im", "imag", "imaginary", "quadrature", "q"});
    const bool named_index =
        named_column(names_, {"index", "idx", "time", "n", "t", "k", "no", "row", "id"}) == 0U &&
        (headings_ > 0 || counts);

    if (!layout.channels.empty()) {
      channels_ = Channels::choose(layout, columns_, place());
    } else if (re && im) {
      channels_ = {*re, *im};
    } else if (columns_ == 2 && (named_index || (complex_later && !complex_first))) {
      channels_ = {1, std::nullopt};
    } else if (columns_ == 3 && (named_index || counts) && !complex_later) {
      channels_ = {1, 2};
    } else if (columns_ != layout.frame_size && !complex_later) {
      channels_ = Channels::choose(layout, columns_, place());
      if (columns_ == 2 && counts && firsts.size() > 3) {
        doubts_.push_back(place() +
                          ": column 0 counts up like an index, but is read as re; "
                          "--channels 1 takes just the other, and --channels 0,1 both");
      }
    }
  }

  void check_numbers() const {
    for (const Cell& cell : cells_) {
      if (is_number(cell)) continue;
      throw InputError(
          fmt::format("{}: {} is not a decimal number{}", place(), in_quotes(cell.text),
                      looks_hexadecimal(cell) ? "; convert hexadecimal words first" : ""));
    }
  }

  void check_row() const {
    check_numbers();
    if (cells_.size() != columns_) {
      throw InputError(fmt::format("{}: this row has {}, but line {} has {}", place(),
                                   counted(cells_.size(), "value"), first_line_, columns_));
    }
    if (channels_ && channels_->im &&
        (cells_[channels_->re].is_complex || cells_[*channels_->im].is_complex)) {
      throw InputError(place() +
                       ": a complex number stands where re or im belongs; "
                       "name its column alone with --channels");
    }
  }

  LineReader lines_;
  std::string scratch_;
  std::vector<TextLine> head_;
  std::size_t next_in_head_ = 0;
  std::string comment_;  // the last before the first row
  Dialect dialect_;
  std::vector<std::string> names_;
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
