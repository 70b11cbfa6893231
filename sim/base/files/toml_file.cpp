#include "sim/base/files/toml_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/base/errors.h"
#include "sim/base/files/line_reader.h"

namespace fftsim {
namespace {

constexpr int kMostDots = 64;

/// The parser limits how deep brackets nest, but it would follow any number of dots in a key, and
/// then free the tables by recursion.
bool has_too_many_dots(std::string_view line) {
  int dots = 0;
  char quote = 0;
  for (std::size_t i = 0; i < line.size() && (quote != 0 || line[i] != '#'); ++i) {
    const char c = line[i];
    if (quote != 0) {
      if (c == '\\' && quote == '"') ++i;
      if (c == quote) quote = 0;
    } else if (c == '"' || c == '\'') {
      quote = c;
    } else if (c == ',') {
      dots = 0;
    } else if (c == '.' && ++dots > kMostDots) {
      return true;
    }
  }
  return false;
}

}  // namespace

toml::table read_toml(const std::string& path) {
  const std::string text = read_text_file(path, 16, "a TOML file");
  for (std::size_t start = 0, line = 1; start < text.size(); ++line) {
    const std::size_t end = text.find('\n', start);
    if (has_too_many_dots(std::string_view(text).substr(start, end - start)))
      throw InputError(fmt::format("{}:{}: a key has more than {} levels, which is the limit", path,
                                   line, kMostDots));
    start = end + 1;
  }
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(
        fmt::format("{}:{}: {}", path, error.source().begin.line, error.description()));
  }
}

}  // namespace fftsim
