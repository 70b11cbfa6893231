#include "sim/options/toml_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/io/line_reader.h"
#include "sim/support/errors.h"

namespace fftsim {
namespace {

constexpr int kMaxDepth = 64;

/// Follows how deeply brackets and dotted keys nest, which the parser would do by recursion.
class DepthGauge {
 public:
  /// Returns whether the line stays within kMaxDepth.
  bool admits(std::string_view line) {
    int dots = 0;
    char quote = 0;
    for (std::size_t i = 0; i < line.size() && (quote != 0 || line[i] != '#'); ++i) {
      const char c = line[i];
      if (quote != 0) {
        if (c == '\\' && quote == '"') ++i;
        if (c == quote) quote = 0;
        continue;
      }
      if (c == '"' || c == '\'') quote = c;
      if (c == '[' || c == '{') ++brackets_;
      if (c == ']' || c == '}') brackets_ = std::max(0, brackets_ - 1);
      dots = c == ',' ? 0 : dots + (c == '.' ? 1 : 0);
      if (brackets_ + dots > kMaxDepth) return false;
    }
    return true;
  }

 private:
  int brackets_ = 0;
};

}  // namespace

toml::table read_toml(const std::string& path) {
  const std::string text = read_text_file(path, 16, "a TOML file");
  DepthGauge depth;
  for (std::size_t start = 0, line = 1; start < text.size(); ++line) {
    const std::size_t end = text.find('\n', start);
    if (!depth.admits(std::string_view(text).substr(start, end - start))) {
      throw InputError(fmt::format("{}:{}: nested more than {} levels deep, which is the limit",
                                   path, line, kMaxDepth));
    }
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
