#include "sim/options/config_file.h"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "sim/io/line_reader.h"
#include "sim/support/errors.h"
#include "sim/support/text.h"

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

toml::table parse(const std::string& path) {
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

std::string scalar_text(const toml::node& node, const std::string& place) {
  if (const auto* text = node.as_string()) return text->get();
  if (const auto* integer = node.as_integer()) return std::to_string(integer->get());
  if (const auto* real = node.as_floating_point()) return fmt::format("{}", real->get());
  throw InputError(place + ": give a number or a string");
}

std::vector<std::string> values_of(const toml::node& node, const OptionSpec& spec,
                                   const std::string& place) {
  if (spec.is_flag()) {
    if (!node.is_boolean()) throw InputError(place + ": give true or false");
    return {node.as_boolean()->get() ? "true" : "false"};
  }
  const toml::array* list = node.as_array();
  if (list == nullptr) return {scalar_text(node, place)};
  std::vector<std::string> items;
  for (const toml::node& item : *list) items.push_back(scalar_text(item, place));
  if (spec.kind == OptionSpec::kRepeated) return items;
  return {fmt::format("{}", fmt::join(items, ","))};
}

const OptionSpec& find_spec(const std::vector<OptionSpec>& specs, std::string name,
                            const std::string& place) {
  std::replace(name.begin(), name.end(), '_', '-');
  std::vector<std::string> names;
  for (const OptionSpec& spec : specs) {
    if (spec.name == name) return spec;
    names.push_back(spec.name);
  }
  const auto nearest = nearest_word(name, names);
  throw InputError(place + ": no such option; " +
                   (nearest ? "did you mean " + *nearest + "?" : "--help lists them"));
}

void read_table(const std::string& path, const toml::table& table, const toml::node* except,
                const std::vector<OptionSpec>& specs, Options& options) {
  std::set<std::string> seen;
  for (const auto& [key, node] : table) {
    if (&node == except) continue;
    const std::string place = fmt::format("{}:{}: {}", path, key.source().begin.line, key.str());
    const OptionSpec& spec = find_spec(specs, std::string(key.str()), place);
    if (!seen.insert(spec.name).second) throw InputError(place + ": given twice");
    std::vector<std::string> values = values_of(node, spec, place);
    if (spec.kind == OptionSpec::kPath && !values[0].empty() && values[0] != "-") {
      values[0] = std::filesystem::path(path).parent_path() / values[0];
    }
    options.set(spec.name, values, place);
  }
}

}  // namespace

void read_config_file(const std::string& path, const std::string& command,
                      const std::vector<OptionSpec>& specs, Options& options) {
  const toml::table document = parse(path);
  const auto* own = document.get_as<toml::table>(command);
  read_table(path, document, own, specs, options);
  if (own != nullptr) read_table(path, *own, nullptr, specs, options);
}

}  // namespace fftsim
