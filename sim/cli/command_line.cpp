#include "sim/cli/command_line.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <new>

#include "sim/base/installation.h"
#include "sim/base/options/arguments.h"
#include "sim/base/options/config_file.h"
#include "sim/base/text.h"
#include "sim/cli/help.h"
#include "sim/commands/commands.h"
#include "sim/cores/core.h"

namespace fftsim {
namespace {

bool asks_for_help(const std::string& argument) {
  return argument == "--help" || argument == "-h" || argument == "help";
}

/// The options of a command: with those of the core `only`, or of every core if it is empty.
std::vector<OptionGroup> option_groups(const Command& command, const std::string& only) {
  std::vector<OptionGroup> groups;
  for (const Core& core : cores()) {
    if (command.takes_core && (only.empty() || only == core.name)) {
      groups.push_back({"Options of " + core.name, core.options});
    }
  }
  groups.insert(groups.end(), command.groups.begin(), command.groups.end());
  groups.push_back({"General", general_options()});
  return groups;
}

/// Each name once, and "core" for the core's name.
std::vector<OptionSpec> option_specs(const Command& command, const std::string& only) {
  std::vector<OptionSpec> specs;
  if (command.takes_core) specs.push_back({"core", "CORE", "", "", OptionSpec::kValue, true});
  for (const OptionGroup& group : option_groups(command, only)) {
    std::copy_if(group.options.begin(), group.options.end(), std::back_inserter(specs),
                 [&](const OptionSpec& spec) { return !has_option(specs, spec.name); });
  }
  return specs;
}

std::vector<std::string> command_names() {
  std::vector<std::string> names;
  for (const Command& command : all_commands()) names.push_back(command.name);
  return names;
}

ExitStatus execute(const Command& command, const std::vector<std::string>& arguments) {
  std::vector<OptionSpec> specs = option_specs(command, "");
  const Options given = parse_arguments(command.name, arguments, specs);
  if (given.flag("help")) {
    print_text(command_help(command, option_groups(command, given.text("core"))));
    return kPassed;
  }

  const std::filesystem::path config = given.text("config");
  Options options;
  if (!config.empty())
    options =
        read_config_file(config, command.name, command_names(), without(specs, {"config", "help"}));
  // Which options name files depends on the core.
  std::string core;
  if (command.takes_core) {
    core = (given.given("core") ? given : options).text("core");
    // Whether the core may go unnamed is for the command to say.
    if (!core.empty() && !command.is_description(core)) find_core(core);
    specs = option_specs(command, core);
    if (command.is_description(core)) specs.front().kind = OptionSpec::kPath;
  }
  options.anchor_paths(config.parent_path(), specs);
  for (const OptionSpec& spec : specs) {
    if (!given.given(spec.name)) continue;
    for (const std::string& name : spec.overrides) options.erase(name);
  }
  options.override_with(given);

  for (const std::string& name : options.given_names()) {
    if (!has_option(specs, name))
      options.fail(name,
                   "it does not apply to " + core +
                       (command.is_description(core) ? ", which gives the core's parameters itself"
                                                     : "; fftsim list shows what does"));
  }
  for (const OptionGroup& group : command.groups) options.use_defaults(group.options);
  return command.run(options);
}

ExitStatus dispatch(const std::vector<std::string>& arguments) {
  const std::vector<Command> commands = all_commands();
  if (!arguments.empty() && asks_for_help(arguments[0])) {
    print_text(program_help(commands));
    return kPassed;
  }
  if (!arguments.empty() && arguments[0] == sweep_task_command().name)
    return execute(sweep_task_command(), {arguments.begin() + 1, arguments.end()});
  if (!arguments.empty() && arguments[0] == "--version") {
    print_text(fmt::format("fftsim {}\n", program_version()));
    return kPassed;
  }
  for (const Command& command : commands) {
    if (!arguments.empty() && command.name == arguments[0]) {
      return execute(command, {arguments.begin() + 1, arguments.end()});
    }
  }
  throw InputError(fmt::format(
      "{}; use {}, or see fftsim --help",
      arguments.empty() ? "name a command" : "there is no command " + in_quotes(arguments[0]),
      alternatives(command_names())));
}

}  // namespace

ExitStatus run_command_line(const std::vector<std::string>& arguments) {
  try {
    return dispatch(arguments);
  } catch (const Error& error) {
    tell(error.what());
    return error.status();
  } catch (const std::bad_alloc&) {
    tell("out of memory");
  } catch (const std::exception& error) {
    tell(error.what());
  }
  return kSystemFailed;
}

}  // namespace fftsim
