#include "sim/commands/export/source_text.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {
namespace {

bool is_in_name(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '$';
}

bool opens_group(const std::string& token) {
  return token == "(" || token == "[" || token == "{" || token == "begin" || token == "case";
}

bool closes_group(const std::string& token) {
  return token == ")" || token == "]" || token == "}" || token == "end" || token == "endcase";
}

}  // namespace

SourceText::SourceText(std::string text) : text_(std::move(text)) {
  const auto past = [&](const std::string& mark, std::size_t from) {
    const std::size_t at = text_.find(mark, from);
    return at == std::string::npos ? text_.size() : at + mark.size();
  };
  for (std::size_t at = 0, end = 0; at < text_.size(); at = end) {
    end = at + 1;
    if (text_.compare(at, 2, "//") == 0) {
      end = past("\n", at);
    } else if (text_.compare(at, 2, "/*") == 0) {
      end = past("*/", at);
    } else if (std::isspace(static_cast<unsigned char>(text_[at])) == 0) {
      if (text_[at] == '"') end = past("\"", end);
      while (is_in_name(text_[at]) && end < text_.size() && is_in_name(text_[end])) ++end;
      tokens_.push_back({at, end - at});
    }
  }
}

std::string SourceText::token(std::size_t index) const {
  return index < size() ? text_.substr(tokens_[index].at, tokens_[index].length) : "";
}

std::vector<std::size_t> SourceText::find(const std::string& word) const {
  std::vector<std::size_t> places;
  for (std::size_t index = 0; index < size(); ++index) {
    if (text_.compare(tokens_[index].at, tokens_[index].length, word) == 0) places.push_back(index);
  }
  return places;
}

std::size_t SourceText::line_of(std::size_t index) const {
  return 1 + std::count(text_.data(), text_.data() + tokens_.at(index).at, '\n');
}

std::string SourceText::indent_of(std::size_t index) const {
  const std::size_t start = line_start(tokens_.at(index).at);
  return text_.substr(start, text_.find_first_not_of(' ', start) - start);
}

std::size_t SourceText::past_group(std::size_t index) const {
  int depth = 0;
  do {
    const std::string here = token(index++);
    depth += static_cast<int>(opens_group(here)) - static_cast<int>(closes_group(here));
  } while (depth > 0 && index < size());
  return index;
}

std::size_t SourceText::next(const std::string& word, std::size_t from) const {
  while (from < size() && token(from) != word) from = past_group(from);
  return from;
}

SourceText::Span SourceText::statement(std::size_t first) const {
  std::size_t end = first;
  do {
    for (std::string last; end < size() && last != ";" && last != "begin" && last != "case";) {
      last = token(end);
      end = past_group(end);
    }
  } while (token(end) == "else");
  return {first, end};
}

std::vector<std::string> SourceText::genvars_around(std::size_t index) const {
  std::vector<std::string> names;
  for (const std::size_t at : find("genvar")) {
    if (at < index && index < statement(at - 2).end) names.push_back(token(at + 1));
  }
  return names;
}

std::vector<std::string> SourceText::parameters() const {
  std::vector<std::string> names;
  for (const std::size_t at : find("parameter")) names.push_back(token(next("=", at) - 1));
  return names;
}

std::vector<SourceText::Declaration> SourceText::definitions() const {
  std::vector<Declaration> all;
  for (std::size_t at = next(";", 0); at < size(); ++at) {
    if (token(at) == "function") {
      all.push_back({token(next("(", at) - 1), {at, next("endfunction", at) + 1}});
    } else if (token(at) == "localparam" && next(",", at) > next(";", at)) {
      all.push_back({token(next("=", at) - 1), statement(at)});
    }
  }
  return all;
}

std::vector<std::string> SourceText::arrays_in(Span span) const {
  const auto is_within = [&](std::size_t at) { return span.first <= at && at < span.end; };
  std::vector<std::string> names;
  const std::size_t body = next(";", 0);
  for (const std::size_t first : find("logic")) {
    if (first < body || is_within(first)) continue;
    for (std::size_t at = first + 1; at < size() && token(at) != ";"; at = past_group(at)) {
      if (!is_in_name(token(at)[0]) || token(at) == "signed" || token(at + 1) != "[") continue;
      const std::vector<std::size_t> uses = find(token(at));
      if (std::any_of(uses.begin(), uses.end(), is_within) &&
          std::count(names.begin(), names.end(), token(at)) == 0)
        names.push_back(token(at));
    }
  }
  return names;
}

std::size_t SourceText::line_start(std::size_t at) const {
  return at == 0 ? 0 : text_.rfind('\n', at - 1) + 1;
}

std::size_t SourceText::line_end(Span span) const {
  return std::min(text_.find('\n', tokens_.at(span.end - 1).at), text_.size() - 1) + 1;
}

SourceText SourceText::with(Span span, const std::string& replacement) const {
  std::size_t start = line_start(tokens_.at(span.first).at);
  while (start > 0 &&
         starts_with(trimmed(std::string_view(text_).substr(line_start(start - 1))), "//"))
    start = line_start(start - 1);
  return SourceText(replaced(text_.substr(0, start) + replacement + text_.substr(line_end(span)),
                             "\n\n\n", "\n\n"));
}

SourceText SourceText::with_after(Span span, const std::string& lines) const {
  return SourceText(std::string(text_).insert(line_end(span), lines));
}

std::string without_implicit_nets(const std::string& text) {
  std::string wired;
  bool in_header = false;
  for (const std::string& line : split(trimmed(text), '\n')) {
    if (starts_with(line, "module ")) in_header = true;
    wired += in_header && starts_with(trimmed(line), "input ")
                 ? replaced(line, " logic ", " wire  ")
                 : line;
    wired += '\n';
    if (ends_with(line, ";") && !starts_with(line, " ")) in_header = false;
  }
  return "`default_nettype none\n\n" + wired + "\n`default_nettype wire\n";
}

}  // namespace fftsim
