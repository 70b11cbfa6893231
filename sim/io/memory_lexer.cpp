#include "sim/io/memory_lexer.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "sim/support/errors.h"
#include "sim/support/text.h"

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
      // What follows is a comment, unless it is another keyword.
      if (rest_.find('=') == std::string_view::npos) rest_ = {};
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

int MemoryLexer::read_coe_header() {
  std::int64_t radix = 0;
  std::string key;
  for (std::string_view token; !(token = next_token()).empty();) {
    if (token != "=") {
      key = lowercase(token);
    } else if (ends_with(key, "radix")) {
      radix = parse_integer(next_token()).value_or(0);
      if (radix != 2 && radix != 10 && radix != 16)
        throw InputError(lines_.place() + ": the radix is not 2, 10 or 16");
    } else if (key == "memory_initialization_vector" || key == "coefdata") {
      if (radix == 0) throw InputError(lines_.place() + ": no radix comes before the vector");
      return static_cast<int>(radix);
    }
  }
  throw InputError(lines_.name() +
                   ": this is not a COE file: it has no memory_initialization_vector or coefdata");
}

void MemoryLexer::follow_address(std::string_view token) {
  std::uint64_t address = 0;
  const char* const end = token.data() + token.size();
  const auto parsed = std::from_chars(token.data() + 1, end, address, 16);
  if (parsed.ec != std::errc() || parsed.ptr != end)
    throw InputError(lines_.place() + ": " + in_quotes(token) + " is not an address");
  if (address != address_.value_or(address)) {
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

std::optional<std::string_view> MemoryLexer::next_word() {
  if (ended_) return std::nullopt;
  std::string_view token = next_token();
  for (; syntax_ == Syntax::kReadmem && starts_with(token, "@"); token = next_token())
    follow_address(token);
  ended_ = token.empty() || token == ";";
  lacks_end_ = token.empty() && syntax_ == Syntax::kCoe;
  if (token == ";") expect_only_keywords();
  if (ended_) return std::nullopt;
  address_ = address_.value_or(0) + 1;
  return token;
}

}  // namespace fftsim
