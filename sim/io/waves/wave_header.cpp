#include "sim/io/waves/wave_header.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {
namespace {

class HeaderParser {
 public:
  HeaderParser(WaveTokens& tokens, WaveHeader& header) : tokens_(tokens), header_(header) {}

  void parse() {
    for (;;) {
      const std::string command(next());
      if (command[0] != '$') {
        tokens_.fail(fmt::format("{} is no declaration of a VCD file, such as $scope or $var",
                                 in_quotes(command)));
      }
      if (command == "$scope") {
        open_scope(arguments());
      } else if (command == "$var") {
        declare(arguments());
      } else {
        while (next() != "$end") {
        }
        if (command == "$upscope") scope_ = header_.scopes[scope_].parent;
        if (command == "$enddefinitions") return;
      }
    }
  }

 private:
  std::string_view next() {
    const std::string_view word = tokens_.next();
    if (word.empty()) tokens_.fail("the file ends before $enddefinitions, and so has no values");
    return word;
  }

  std::vector<std::string> arguments() {
    std::vector<std::string> words;
    std::size_t bytes = 0;
    for (std::string_view word = next(); word != "$end"; word = next()) {
      if (words.size() > 2) bytes += word.size();
      if (std::max(bytes, word.size()) > WaveHeader::kMostNameBytes) {
        tokens_.fail(fmt::format("a name has more than {}, which is the limit",
                                 counted(WaveHeader::kMostNameBytes, "byte")));
      }
      words.emplace_back(word);
    }
    return words;
  }

  static std::string unescaped(const std::string& name) {
    return name.substr(name[0] == '\\' ? 1 : 0);
  }

  // Some simulators open a scope again for each of its signals.
  void open_scope(const std::vector<std::string>& words) {
    const WaveHeader::Scope scope = {words.size() > 1 ? unescaped(words[1]) : "", scope_,
                                     header_.scopes[scope_].depth + 1};
    if (scope.depth > WaveHeader::kMostDepth)
      tokens_.fail(
          fmt::format("scopes lie more than {} deep, which is the limit", WaveHeader::kMostDepth));
    const auto [known, is_new] =
        known_scopes_.emplace(std::pair(scope_, scope.name), header_.scopes.size());
    if (is_new) header_.scopes.push_back(scope);
    scope_ = known->second;
  }

  void declare(const std::vector<std::string>& words) {
    const std::int64_t stated = words.size() < 4 ? -1 : parse_integer(words[1]).value_or(-1);
    if (stated < 0) tokens_.fail("a $var needs a type, a width, a code and a name");
    if (stated > WaveHeader::kMostWidth) {
      tokens_.fail(fmt::format("{} has more than {}, which is the limit", in_quotes(words[3]),
                               counted(WaveHeader::kMostWidth, "bit")));
    }
    const bool has_bits =
        words[0].find("real") == std::string::npos && words[0] != "string" && words[0] != "event";
    const int width = has_bits ? static_cast<int>(stated) : 0;
    const auto [known, is_new] = header_.nets_by_code.emplace(words[2], header_.widths.size());
    if (is_new) header_.widths.push_back(width);
    if (is_new && (bits_ += width / 64 * 64 + 64) > WaveHeader::kMostBits) {
      tokens_.fail(
          fmt::format("the nets have more than {} together, which is the limit; dump fewer",
                      counted(WaveHeader::kMostBits, "bit")));
    }
    if (header_.widths[known->second] == 0) return;

    WaveHeader::Variable variable = {scope_, unescaped(words[3]), std::nullopt, false,
                                     known->second};
    for (std::size_t i = 4; i < words.size(); ++i) variable.name += words[i];
    const bool has_range = take_index(variable);
    // In `memory[2] [15:0]` the word's index is left, and in `memory[2]` it has just been taken.
    if (width > 1 && !has_range) variable.is_word = variable.index.has_value();
    if (has_range && variable.index == 0 && ends_with(variable.name, "]"))
      variable.is_word = !take_index(variable);
    header_.variables.push_back(std::move(variable));
  }

  /// Moves a last index or range from the name, and returns whether it was a range.
  static bool take_index(WaveHeader::Variable& variable) {
    std::string& name = variable.name;
    const std::size_t open = name.rfind('[');
    if (open == std::string::npos || open == 0 || name.back() != ']') return false;
    const std::vector<std::string> ends = split(name.substr(open + 1, name.size() - open - 2), ':');
    const std::optional<std::int64_t> left = parse_integer(ends.front());
    const std::optional<std::int64_t> right = parse_integer(ends.back());
    if (!left || !right) return false;
    variable.index = std::min(*left, *right);
    name.resize(open);
    return ends.size() > 1;
  }

  WaveTokens& tokens_;
  WaveHeader& header_;
  std::size_t scope_ = 0;
  std::size_t bits_ = 0;
  std::map<std::pair<std::size_t, std::string>, std::size_t> known_scopes_;
};

}  // namespace

WaveHeader::WaveHeader(WaveTokens& tokens) { HeaderParser(tokens, *this).parse(); }

std::optional<std::vector<std::string>> WaveHeader::path_of(std::size_t scope,
                                                            std::size_t top) const {
  std::vector<std::string> path;
  for (; scope > top; scope = scopes[scope].parent) path.push_back(scopes[scope].name);
  if (scope != top) return std::nullopt;
  std::reverse(path.begin(), path.end());
  return path;
}

std::string WaveHeader::name_of(std::size_t scope) const {
  return fmt::to_string(fmt::join(*path_of(scope), "."));
}

// Simulators put scopes of their own around the testbench, so the end of a name is enough.
std::size_t WaveHeader::find_scope(const std::string& name, const std::string& place) const {
  constexpr std::size_t kMostListed = 12;
  std::vector<std::string> some;
  std::vector<std::size_t> similar;
  for (std::size_t scope = 1; scope < scopes.size(); ++scope) {
    if (scopes[scope].depth <= 3 && some.size() < kMostListed) some.push_back(name_of(scope));
    if (!ends_with(lowercase(name), lowercase(scopes[scope].name))) continue;
    const std::string whole = name_of(scope);
    if (whole == name) return scope;
    if (ends_with("." + lowercase(whole), "." + lowercase(name))) similar.push_back(scope);
  }
  if (similar.size() == 1) return similar[0];
  if (similar.size() > 1) {
    throw InputError(fmt::format("{}: {} may be {} or {}; give its whole name", place,
                                 in_quotes(name), name_of(similar[0]), name_of(similar[1])));
  }
  throw InputError(fmt::format("{}: the waveform has no scope {}; {}", place, in_quotes(name),
                               suggestion(name, some)));
}

}  // namespace fftsim
