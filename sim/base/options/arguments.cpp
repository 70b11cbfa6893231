#include "sim/base/options/arguments.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// A minus sign alone names standard input, and one before a digit starts a number.
bool is_option(const std::string& argument) {
  return argument.size() > 1 && argument[0] == '-' && (argument[1] < '0' || argument[1] > '9');
}

[[noreturn]] void refuse_stray(const std::string& command, const std::string& argument,
                               const std::vector<OptionSpec>& specs, const std::string& advice) {
  std::vector<std::string> names;
  names.reserve(specs.size());
  for (const OptionSpec& spec : specs) {
    if (!spec.is_operand) names.push_back("--" + spec.name);
  }
  const bool has_dash = starts_with(argument, "-");
  const auto nearest =
      has_dash ? nearest_word(argument.substr(0, argument.find('=')), names) : std::nullopt;
  throw InputError(fmt::format("{} {} {}; {}", command,
                               has_dash ? "has no option" : "does not expect", in_quotes(argument),
                               nearest          ? "did you mean " + *nearest + "?"
                               : advice.empty() ? "see fftsim " + command + " --help"
                                                : advice));
}

}  // namespace

Options parse_arguments(const std::string& command, const std::vector<std::string>& arguments,
                        const std::vector<OptionSpec>& specs, const std::string& advice) {
  std::map<const OptionSpec*, std::vector<std::string>> values;
  const auto find = [&](const std::string& argument, const auto& fits) {
    const auto spec = std::find_if(specs.begin(), specs.end(), fits);
    if (spec == specs.end()) refuse_stray(command, argument, specs, advice);
    return &*spec;
  };
  bool only_operands = false;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    if (argument == "--" && !std::exchange(only_operands, true)) continue;
    if (only_operands || !is_option(argument)) {
      values[find(argument, [&](const OptionSpec& spec) {
        return spec.is_operand && (spec.is_repeated() || values.count(&spec) == 0);
      })].push_back(argument);
      continue;
    }
    const std::size_t equals = argument.find('=');
    const std::string name = argument == "-h" ? "--help" : argument.substr(0, equals);
    const OptionSpec* const spec = find(argument, [&](const OptionSpec& candidate) {
      return !candidate.is_operand && "--" + candidate.name == name;
    });
    std::string value = equals == std::string::npos ? "" : argument.substr(equals + 1);
    if (spec->is_flag()) {
      if (value.empty()) value = "true";
      if (value != "true" && value != "false") throw InputError(name + ": it takes no value");
    } else if (value.empty()) {
      if (next == arguments.end()) throw InputError(argument + ": it needs a value");
      value = *next++;
      if (starts_with(value, "--")) {
        throw InputError(
            fmt::format("{0}: it needs a value; one that starts with -- goes behind {0}=", name));
      }
    }
    values[spec].push_back(value);
    while (next != arguments.end() && !is_option(*next) && spec->kind == OptionSpec::kPaths &&
           spec->takes_more(*next))
      values[spec].push_back(*next++);
  }
  Options options;
  for (const auto& [spec, given] : values)
    options.set(spec->name, given, spec->is_operand ? spec->value : "--" + spec->name);
  return options;
}

}  // namespace fftsim
