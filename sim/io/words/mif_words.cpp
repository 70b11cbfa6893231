#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/words/addressed_words.h"

namespace fftsim {
namespace {

/// Keywords, numbers and signs, without the comments: from -- on, or between two %.
class MifTokens {
 public:
  explicit MifTokens(LineReader lines) : lines_(std::move(lines)) {}

  /// In lower case; empty at the end.
  std::string next() {
    while (true) {
      if (rest_.empty()) {
        const std::optional<std::string_view> line = lines_.next();
        if (!line) return {};
        rest_ = *line;
      } else if (in_comment_ || rest_[0] == '%' || static_cast<unsigned char>(rest_[0]) <= ' ') {
        in_comment_ = in_comment_ != (rest_[0] == '%');
        rest_.remove_prefix(1);
      } else if (starts_with(rest_, "\u00a0")) {
        rest_.remove_prefix(2);
      } else if (starts_with(rest_, "--")) {
        rest_ = {};
      } else {
        const std::size_t word = std::min(rest_.find_first_of("=;:[].% \t\xc2\x1a"), rest_.size());
        const std::size_t length = starts_with(rest_, "..") ? 2 : std::max<std::size_t>(word, 1);
        return lowercase(std::exchange(rest_, rest_.substr(length)).substr(0, length));
      }
    }
  }

  void expect(const std::string& wanted) {
    if (const std::string token = next(); token != wanted) fail(token, in_quotes(wanted));
  }

  [[noreturn]] void fail(const std::string& token, const std::string& wanted) const {
    if (token.empty())
      throw InputError(lines_.place() + ": the file is cut off: it does not end in END;");
    throw InputError(
        fmt::format("{}: {} stands where {} belongs", lines_.place(), in_quotes(token), wanted));
  }

  const LineReader& lines() const { return lines_; }

 private:
  LineReader lines_;
  std::string_view rest_;
  bool in_comment_ = false;
};

class MifParser {
 public:
  explicit MifParser(LineReader lines) : tokens_(std::move(lines)) {}

  std::unique_ptr<WordSource> parse() {
    read_header();
    words_ = std::make_unique<AddressedWords>(tokens_.lines().name(), format_);
    for (std::string token; (token = tokens_.next()) != "end";) read_entry(token);
    words_->close(depth_);
    return std::move(words_);
  }

 private:
  void read_header() {
    for (std::string key; (key = tokens_.next()) != "content";) {
      if (key != "width" && key != "depth" && key != "address_radix" && key != "data_radix")
        tokens_.fail(key, "WIDTH, DEPTH, a radix or CONTENT");
      tokens_.expect("=");
      const std::string value = tokens_.next();
      if (key == "width") format_.bits = static_cast<int>(count_of(value, "a width", 126));
      if (key == "depth") depth_ = count_of(value, "a depth", AddressedWords::kMostWords);
      if (key == "address_radix") address_radix_ = radix_of(value);
      if (key == "data_radix") format_.radix = radix_of(value);
      tokens_.expect(";");
    }
    if (!format_.bits || depth_ == 0) tokens_.fail("CONTENT", format_.bits ? "DEPTH" : "WIDTH");
    tokens_.expect("begin");
    format_.name = fmt::format("MIF in radix {}", *format_.radix);
  }

  std::uint64_t count_of(const std::string& text, const char* noun, std::uint64_t most) const {
    const std::uint64_t count = parse_address(text, 10).value_or(0);
    if (count == 0 || count > most)
      tokens_.fail(text, fmt::format("{} from 1 to {}", noun, grouped(most)));
    return count;
  }

  int radix_of(const std::string& name) const {
    static const std::map<std::string, int> kRadices = {
        {"bin", 2}, {"oct", 8}, {"dec", 10}, {"uns", 10}, {"hex", 16}};
    if (kRadices.count(name) == 0) tokens_.fail(name, "BIN, OCT, DEC, UNS or HEX");
    return kRadices.at(name);
  }

  std::uint64_t address_of(const std::string& text, std::uint64_t least) const {
    const std::uint64_t address = parse_address(text, address_radix_).value_or(depth_);
    if (address < least || address >= depth_)
      tokens_.fail(text, fmt::format("an address from {} to {}", least, depth_ - 1));
    return address;
  }

  /// "A : D ...;" fills the addresses from A on, and "[A..B] : D ...;" repeats its words up to B.
  void read_entry(const std::string& start) {
    const bool is_range = start == "[";
    const std::uint64_t first = address_of(is_range ? tokens_.next() : start, 0);
    std::uint64_t last = depth_ - 1;
    if (is_range) {
      tokens_.expect("..");
      last = address_of(tokens_.next(), first);
      tokens_.expect("]");
    }
    tokens_.expect(":");
    std::vector<std::string> values;
    for (std::string token; (token = tokens_.next()) != ";" || values.empty();) {
      if (token.empty() || token == ":" || token == ";" || first + values.size() > last)
        tokens_.fail(token, values.empty() ? "a word" : "';'");
      values.push_back(token);
    }
    const std::uint64_t count = is_range ? last - first + 1 : values.size();
    for (std::uint64_t i = 0; i < count; ++i)
      words_->put(first + i, values[i % values.size()], tokens_.lines().number());
  }

  MifTokens tokens_;
  WordFormat format_{"MIF", 16};
  int address_radix_ = 16;
  std::uint64_t depth_ = 0;
  std::unique_ptr<AddressedWords> words_;
};

}  // namespace

bool is_mif(LineReader lines) {
  MifTokens tokens(std::move(lines));
  const std::string key = tokens.next();
  return (key == "width" || key == "depth" || key == "address_radix" || key == "data_radix") &&
         tokens.next() == "=" && !tokens.next().empty() && tokens.next() == ";";
}

std::unique_ptr<WordSource> open_mif(LineReader lines) {
  return MifParser(std::move(lines)).parse();
}

}  // namespace fftsim
