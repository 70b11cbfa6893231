#include "sim/commands/power/liberty/syntax.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

constexpr std::size_t kMostLevels = 64;
constexpr std::string_view kPunctuation = "(){}:;,";

class LibertyParser {
 public:
  LibertyParser(const std::string& file, std::string_view text) : file_(file), rest_(text) {}

  LibertyGroup parse() {
    advance();
    if (token_ != "library") fail("a Liberty file starts with 'library'");
    std::vector<LibertyGroup> open(1);
    do {
      if (take('}') && open.size() > 1) {
        LibertyGroup closed = std::move(open.back());
        open.pop_back();
        open.back().groups.push_back(std::move(closed));
      } else {
        read_statement(open);
      }
      if (open.size() > kMostLevels) fail("nested more than 64 levels deep, which is the limit");
      while (take(';')) {
      }
    } while (open.size() > 1);
    if (open[0].groups.empty()) fail("the library has no body");
    return std::move(open[0].groups[0]);
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(fmt::format("{}:{}: {}", file_, token_line_, cause));
  }

  void skip(std::size_t count) {
    line_ += std::count(rest_.begin(), rest_.begin() + count, '\n');
    rest_.remove_prefix(count);
  }

  std::size_t after(std::string_view closing, std::size_t from) {
    const std::size_t at = rest_.find(closing, from);
    token_line_ = line_;
    if (at == std::string_view::npos) fail(in_quotes(rest_.substr(0, from)) + " is never closed");
    return at + closing.size();
  }

  void advance() {
    while (true) {
      skip(std::min(rest_.size(), rest_.find_first_not_of(" \t\n\f\\\x1a")));
      if (!starts_with(rest_, "/*") && !starts_with(rest_, "//")) break;
      skip(after(rest_[1] == '*' ? "*/" : "\n", 2));
    }
    token_line_ = line_;
    mark_ = !rest_.empty() && kPunctuation.find(rest_[0]) != std::string_view::npos;
    ended_ = rest_.empty();
    const bool quoted = starts_with(rest_, "\"");
    const std::size_t size = quoted ? after("\"", 1)
                             : mark_
                                 ? 1
                                 : std::min(rest_.size(), rest_.find_first_of(" \t\n\"(){}:;,"));
    token_ = quoted ? rest_.substr(1, size - 2) : rest_.substr(0, size);
    skip(size);
  }

  bool take(char mark) {
    if (!mark_ || token_[0] != mark) return false;
    advance();
    return true;
  }

  std::string word() {
    if (ended_) fail("the file is cut off");
    if (mark_) fail(in_quotes(token_) + " is out of place");
    std::string text(token_);
    advance();
    return text;
  }

  void read_statement(std::vector<LibertyGroup>& open) {
    const std::uint64_t line = token_line_;
    const std::string name = word();
    std::vector<std::string> values;
    if (take(':')) {
      // An expression has several words, and the semicolon may be missing.
      const std::uint64_t value_line = token_line_;
      values.push_back(word());
      while (!mark_ && !ended_ && token_line_ == value_line) values[0] += " " + word();
    } else if (take('(')) {
      while (!take(')')) {
        if (!take(',') && !take(':')) values.push_back(word());
      }
      if (take('{')) return open.push_back({name, std::move(values), line, {}, {}});
    } else {
      fail(ended_ ? "the file is cut off" : "':' or '(' must follow " + in_quotes(name));
    }
    open.back().attributes.emplace(name, std::move(values));
  }

  const std::string& file_;
  std::string_view rest_;
  std::uint64_t line_ = 1;
  std::string_view token_;
  std::uint64_t token_line_ = 1;
  bool mark_ = false;  // the token is punctuation
  bool ended_ = false;
};

}  // namespace

std::string LibertyGroup::text(const std::string& attribute) const {
  const std::vector<std::vector<std::string>> given = each(attribute);
  return given.empty() || given.back().empty() ? "" : given.back().front();
}

std::vector<std::vector<std::string>> LibertyGroup::each(const std::string& attribute) const {
  std::vector<std::vector<std::string>> given;
  for (auto [at, end] = attributes.equal_range(attribute); at != end; ++at)
    given.push_back(at->second);
  return given;
}

std::vector<const LibertyGroup*> LibertyGroup::all(std::string_view of_kind) const {
  std::vector<const LibertyGroup*> found;
  for (const LibertyGroup& group : groups) {
    if (group.kind == of_kind) found.push_back(&group);
  }
  return found;
}

const LibertyGroup* LibertyGroup::first(std::string_view of_kind) const {
  const std::vector<const LibertyGroup*> found = all(of_kind);
  return found.empty() ? nullptr : found.front();
}

LibertyGroup parse_liberty(const std::string& file, std::string_view text) {
  return LibertyParser(file, text).parse();
}

}  // namespace fftsim
