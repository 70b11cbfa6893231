#include "sim/base/options/config_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "sim/base/errors.h"
#include "sim/base/files/toml_file.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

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
  if (spec.is_repeated()) return items;
  return {fmt::format("{}", fmt::join(items, ","))};
}

const OptionSpec& find_spec(const std::vector<OptionSpec>& specs, const std::string& key,
                            const std::string& place) {
  const std::string name = replaced(key, "_", "-");
  std::vector<std::string> names;
  for (const OptionSpec& spec : specs) {
    if (spec.name == name) return spec;
    names.push_back(spec.name);
  }
  const auto nearest = nearest_word(name, names);
  throw InputError(place + ": no such option; " +
                   (nearest ? "did you mean " + *nearest + "?" : "--help lists them"));
}

void read_table(const std::string& path, const toml::table& table,
                const std::vector<std::string>& skipped_tables,
                const std::vector<OptionSpec>& specs, Options& options) {
  std::set<std::string> seen;
  for (const auto& [key, node] : table) {
    if (node.is_table() && std::count(skipped_tables.begin(), skipped_tables.end(), key.str()) != 0)
      continue;
    const std::string place = fmt::format("{}:{}: {}", path, key.source().begin.line, key.str());
    const OptionSpec& spec = find_spec(specs, std::string(key.str()), place);
    if (!seen.insert(spec.name).second) throw InputError(place + ": given twice");
    options.set(spec.name, values_of(node, spec, place), place);
  }
}

}  // namespace

Options read_config_file(const std::string& path, const std::string& command,
                         const std::vector<std::string>& all_commands,
                         const std::vector<OptionSpec>& specs) {
  Options options;
  const toml::table document = read_toml(path);
  const auto* own = document.get_as<toml::table>(command);
  read_table(path, document, all_commands, specs, options);
  if (own != nullptr) read_table(path, *own, {}, specs, options);
  return options;
}

}  // namespace fftsim
