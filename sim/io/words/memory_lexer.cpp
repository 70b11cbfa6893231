#include "sim/io/words/memory_lexer.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"
#include "sim/io/words/addressed_words.h"

namespace fftsim {
namespace {

/// The length of the blank or separator that `text` starts with, if it does.
std::size_t separator_length(std::string_view text) {
  if (static_cast<unsigned char>(text[0]) <= ' ' || text[0] == ',' || text[0] == '"') return 1;
  for (const std::string_view space : {"\u00a0", "\u202f", "\u200b", "\ufeff", "\xa0"}) {
    if (starts_with(text, space)) return space.size();
  }
  return 0;
}

bool ends_token(std::string_view text) {
  return text[0] == ';' || text[0] == '=' || text[0] == '/' || separator_length(text) > 0;
}

}  // namespace

MemoryLexer::MemoryLexer(LineReader lines, Syntax syntax, WordFormat format)
    : lines_(std::move(lines)), syntax_(syntax), format_(std::move(format)) {
  if (syntax == Syntax::kCoe) read_coe_header();
}

std::string_view MemoryLexer::next_token() {
  while (true) {
    if (rest_.empty()) {
      const auto line = lines_.next();
      if (!line) return {};
      rest_ = trimmed(*line);
      if (rest_.size() > 1 && rest_[0] == ';') rest_ = {};
    } else if (const std::size_t length = separator_length(rest_)) {
      rest_.remove_prefix(length);
    } else if (starts_with(rest_, "//") || rest_[0] == '#' || rest_[0] == '%') {
      rest_ = {};
    } else if (starts_with(rest_, "/*")) {
      skip_comment_block();
    } else if (rest_[0] == ';') {
      rest_.remove_prefix(1);
      if (syntax_ == Syntax::kReadmem) continue;
      if (!starts_new_statement(rest_)) rest_ = {};
      return ";";
    } else {
      std::size_t end = 1;
      while (rest_[0] != '=' && end < rest_.size() && !ends_token(rest_.substr(end))) ++end;
      const std::string_view token = rest_.substr(0, end);
      rest_.remove_prefix(end);
      return token;
    }
  }
}

void MemoryLexer::skip_comment_block() {
  const std::string start = lines_.place();
  rest_.remove_prefix(2);
  while (rest_.find("*/") == std::string_view::npos) {
    const auto line = lines_.next();
    if (!line) throw InputError(start + ": this comment never ends");
    rest_ = *line;
  }
  rest_.remove_prefix(rest_.find("*/") + 2);
}

// What follows a semicolon is a comment, unless it is one keyword that has no value yet.
bool MemoryLexer::starts_new_statement(std::string_view text) const {
  const std::size_t equals = text.find('=');
  const std::string key = lowercase(trimmed(text.substr(0, equals)));
  return equals != std::string_view::npos && key.find_first_of(" \t") == std::string::npos &&
         keywords_.count(key) == 0 && !(ends_with(key, "radix") && format_.radix);
}

void MemoryLexer::read_coe_header() {
  std::string key;
  for (std::string_view token; !(token = next_token()).empty();) {
    if (token != "=") {
      key = lowercase(token);
      continue;
    }
    keywords_.insert(key);
    if (ends_with(key, "radix")) {
      const std::int64_t radix = parse_integer(next_token()).value_or(0);
      if (radix != 2 && radix != 10 && radix != 16)
        throw InputError(lines_.place() + ": the radix is not 2, 10 or 16");
      format_.radix = static_cast<int>(radix);
    } else if (key == "coefficient_width") {
      const std::int64_t bits = parse_integer(next_token()).value_or(0);
      if (bits < 2 || bits > 64)
        throw InputError(lines_.place() + ": the width is not from 2 to 64");
      format_.bits = static_cast<int>(bits);
    } else if (key == "memory_initialization_vector" || key == "coefdata") {
      if (!format_.radix) throw InputError(lines_.place() + ": no radix comes before the vector");
      format_.name = fmt::format("COE in radix {}", *format_.radix);
      format_.are_real = key == "coefdata";
      return;
    }
  }
  throw InputError(lines_.name() +
                   ": this is not a COE file: it has no memory_initialization_vector or coefdata");
}

void MemoryLexer::follow_address(std::string_view token) {
  const std::optional<std::uint64_t> address = parse_address(token.substr(1), 16);
  if (!address) throw InputError(lines_.place() + ": " + in_quotes(token) + " is not an address");
  if (address_ && address != address_) {
    throw InputError(fmt::format("{}: {} leaves a gap or goes back: the next word is at @{:x}",
                                 lines_.place(), in_quotes(token), *address_));
  }
  address_ = address;
}

void MemoryLexer::expect_only_keywords() {
  std::string_view token = next_token();
  while (token == ";") token = next_token();
  const std::string stray = lines_.place() + ": " + in_quotes(token);
  if (!token.empty() && next_token() != "=")
    throw InputError(stray + " follows the semicolon that ends the vector");
}

std::optional<WordText> MemoryLexer::next() {
  if (ended_) return std::nullopt;
  std::string_view token = next_token();
  for (; syntax_ == Syntax::kReadmem && starts_with(token, "@"); token = next_token())
    follow_address(token);
  ended_ = token.empty() || token == ";";
  lacks_end_ = token.empty() && syntax_ == Syntax::kCoe;
  if (token == ";") expect_only_keywords();
  if (ended_) return std::nullopt;
  address_ = address_.value_or(0) + 1;
  return WordText{token, lines_.number()};
}

std::vector<std::string> MemoryLexer::doubts() const {
  if (!lacks_end_) return {};
  return {lines_.name() + ": no semicolon ends the vector, so the file may be cut off"};
}

}  // namespace fftsim
