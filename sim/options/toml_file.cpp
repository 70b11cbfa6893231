#include "sim/options/toml_file.h"

#include <fmt/format.h>

#include <algorithm>

#include "sim/io/line_reader.h"
#include "sim/support/errors.h"

namespace fftsim {
namespace {

constexpr std::size_t kMaxBytes = std::size_t{16} << 20;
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
  LineReader lines(InputFile{path}.open());
  DepthGauge depth;
  std::string text;
  while (const auto line = lines.next()) {
    if (!depth.admits(*line)) {
      throw InputError(fmt::format("{}: nested more than {} levels deep, which is the limit",
                                   lines.place(), kMaxDepth));
    }
    text.append(*line).push_back('\n');
    if (text.size() > kMaxBytes + 1) {
      throw InputError(path + ": larger than 16 MiB, which is the limit for a TOML file");
    }
  }
  if (text.empty()) throw InputError(path + ": the file is empty");
  try {
    return toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw InputError(
        fmt::format("{}:{}: {}", path, error.source().begin.line, error.description()));
  }
}

}  // namespace fftsim
