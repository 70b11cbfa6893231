#include "sim/base/options/options.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "sim/base/errors.h"
#include "sim/base/files/input_file.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

int clamped_to_int(std::int64_t value) {
  return static_cast<int>(std::clamp<std::int64_t>(value, std::numeric_limits<int>::min(),
                                                   std::numeric_limits<int>::max()));
}

}  // namespace

std::string OptionSpec::anchored(const std::filesystem::path& folder,
                                 const std::string& text) const {
  const std::string path = text.substr(path_start(text));
  if (!is_path(text) || path.empty() || path == "-") return text;
  if (kind == kSamples) return fmt::to_string(fmt::join(split_parts(path, folder), ","));
  return text.substr(0, path_start(text)) + (folder / path).string();
}

bool has_option(const std::vector<OptionSpec>& specs, const std::string& name) {
  return std::any_of(specs.begin(), specs.end(),
                     [&](const OptionSpec& spec) { return spec.name == name; });
}

std::vector<OptionSpec> without(std::vector<OptionSpec> specs,
                                const std::vector<std::string>& names) {
  const auto is_named = [&](const OptionSpec& spec) {
    return std::count(names.begin(), names.end(), spec.name) != 0;
  };
  specs.erase(std::remove_if(specs.begin(), specs.end(), is_named), specs.end());
  return specs;
}

std::vector<OptionGroup> without(const std::vector<OptionGroup>& groups,
                                 const std::vector<std::string>& names) {
  std::vector<OptionGroup> left;
  for (const OptionGroup& group : groups) {
    left.push_back({group.title, without(group.options, names)});
    if (left.back().options.empty()) left.pop_back();
  }
  return left;
}

void Options::set(const std::string& name, std::vector<std::string> values,
                  const std::string& place) {
  entries_[name] = {std::move(values), place};
  for (const std::string& value : entries_[name].values) {
    if (value.empty()) fail(name, "the value is empty");
  }
}

void Options::override_with(const Options& other) {
  for (const auto& [name, entry] : other.entries_) entries_[name] = entry;
}

void Options::anchor_paths(const std::filesystem::path& folder,
                           const std::vector<OptionSpec>& specs) {
  for (const OptionSpec& spec : specs) {
    if (!given(spec.name)) continue;
    Entry& entry = entries_[spec.name];
    entry.folder = folder;
    for (std::string& value : entry.values) value = spec.anchored(folder, value);
  }
}

void Options::use_defaults(const std::vector<OptionSpec>& specs) {
  for (const OptionSpec& spec : specs) defaults_.emplace(spec.name, spec.fallback);
}

std::vector<std::string> Options::given_names() const {
  std::vector<std::string> names;
  names.reserve(entries_.size());
  for (const auto& entry : entries_) names.push_back(entry.first);
  return names;
}

std::string Options::text(const std::string& name) const {
  const std::vector<std::string> values = all(name);
  if (!values.empty()) return values.back();
  const auto fallback = defaults_.find(name);
  return fallback == defaults_.end() ? "" : fallback->second;
}

std::vector<std::string> Options::all(const std::string& name) const {
  return given(name) ? entries_.at(name).values : std::vector<std::string>();
}

int Options::integer(const std::string& name) const {
  const auto value = parse_integer(text(name));
  if (!value) fail(name, in_quotes(text(name)) + " is not a whole number");
  if (*value != clamped_to_int(*value)) fail(name, text(name) + " is far out of range");
  return static_cast<int>(*value);
}

std::int64_t Options::integer(const std::string& name, std::int64_t least,
                              std::int64_t most) const {
  const auto value = parse_integer(text(name));
  if (!value || *value < least || *value > most) {
    fail(name, fmt::format("{} is not a whole number from {} to {}", in_quotes(text(name)), least,
                           grouped(most)));
  }
  return *value;
}

double Options::real(const std::string& name, double least, double most) const {
  const auto value = parse_real(text(name));
  if (!value || *value < least || *value > most) {
    fail(name, fmt::format("{} is not a number from {} to {}", in_quotes(text(name)), least, most));
  }
  return *value;
}

std::vector<int> Options::integers(const std::string& name, const std::string& text,
                                   const std::string& expected) const {
  std::vector<int> values;
  for (const std::string& part : split(text, ',')) {
    const auto value = parse_integer(part);
    if (!value) fail(name, in_quotes(text) + " is not " + expected);
    values.push_back(clamped_to_int(*value));
  }
  return values;
}

std::size_t Options::choice_index(const std::string& name,
                                  const std::vector<std::string>& names) const {
  const auto found = std::find(names.begin(), names.end(), text(name));
  if (found == names.end()) fail(name, in_quotes(text(name)) + " is not " + alternatives(names));
  return found - names.begin();
}

void Options::refuse(const std::vector<std::string>& names, const std::string& cause) const {
  for (const std::string& name : names) {
    if (given(name) && text(name) != "false") fail(name, cause);
  }
}

void Options::fail(const std::string& name, const std::string& cause) const {
  throw InputError((given(name) ? entries_.at(name).place : "--" + name) + ": " + cause);
}

}  // namespace fftsim
