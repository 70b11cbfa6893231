#include "sim/cli/arguments.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "sim/support/errors.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

CLI::Option* declare(CLI::App& parser, const OptionSpec& spec) {
  if (spec.is_operand) {
    CLI::Option* const operand = parser.add_option(spec.name);
    return spec.is_repeated() ? operand->expected(0, -1)->allow_extra_args() : operand;
  }
  if (spec.is_flag()) return parser.add_flag(spec.name == "help" ? "-h,--help" : "--" + spec.name);
  return parser.add_option("--" + spec.name)->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

[[noreturn]] void refuse_stray(const std::string& command, const std::string& argument,
                               const std::vector<OptionSpec>& specs) {
  std::vector<std::string> names;
  names.reserve(specs.size());
  for (const OptionSpec& spec : specs) {
    if (!spec.is_operand) names.push_back("--" + spec.name);
  }
  const bool is_option = starts_with(argument, "-");
  const auto nearest =
      is_option ? nearest_word(argument.substr(0, argument.find('=')), names) : std::nullopt;
  throw InputError(fmt::format(
      "{} {} {}; {}", command, is_option ? "has no option" : "does not expect", in_quotes(argument),
      nearest ? "did you mean " + *nearest + "?" : "see fftsim " + command + " --help"));
}

}  // namespace

Options parse_arguments(const std::string& command, const std::vector<std::string>& arguments,
                        const std::vector<OptionSpec>& specs) {
  CLI::App parser;
  parser.set_help_flag();
  parser.allow_extras();
  std::vector<const CLI::Option*> declared;
  declared.reserve(specs.size());
  for (const OptionSpec& spec : specs) declared.push_back(declare(parser, spec));
  try {
    parser.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
  } catch (const CLI::ArgumentMismatch&) {
    throw InputError(arguments.back() + ": it needs a value");
  } catch (const CLI::Error& error) {
    throw InputError(error.what());
  }

  Options options;
  for (std::size_t i = 0; i < specs.size(); ++i) {
    const std::vector<std::string>& values = declared[i]->results();
    if (values.empty()) continue;
    options.set(specs[i].name, values, specs[i].is_operand ? specs[i].value : "--" + specs[i].name);
    if (specs[i].is_flag() && values.back() != "true" && values.back() != "false") {
      options.fail(specs[i].name, "it takes no value");
    }
    // Behind "=", a value can be anything.
    if (starts_with(values.back(), "--") &&
        std::count(arguments.begin(), arguments.end(), values.back()) != 0)
      options.fail(specs[i].name,
                   fmt::format("it needs a value; one that starts with -- goes behind --{}=",
                               specs[i].name));
  }
  if (!parser.remaining().empty()) refuse_stray(command, parser.remaining().front(), specs);
  return options;
}

}  // namespace fftsim
