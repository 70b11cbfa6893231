#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "sim/cli/command_line.h"
#include "sim/cli/help.h"
#include "sim/commands/commands.h"
#include "sim/cores/core.h"

namespace fftsim {
namespace {

Json core_json(const Core& core) {
  Json options = Json::array();
  for (const OptionSpec& option : core.options) {
    options.push_back({{"name", option.name},
                       {"value", option.is_flag() ? Json() : Json(option.value)},
                       {"default", option.fallback.empty() ? Json() : Json(option.fallback)},
                       {"help", option.help}});
  }
  return {{"name", core.name},
          {"summary", core.summary},
          {"options", options},
          {"defaults", core.configure({})->config()}};
}

ExitStatus list_cores(const Options& options) {
  if (options.flag("json")) {
    Json json = {{"schema", 1}};
    for (const Core& core : cores()) json["cores"].push_back(core_json(core));
    print(json);
    return kPassed;
  }
  for (const Core& core : cores()) {
    print_text(fmt::format("{}: {}\n{}\n", core.name, core.summary, options_help(core.options)));
  }
  print_text("fftsim run --help shows the options for stimulus, checks and files.\n");
  return kPassed;
}

Command list_command() {
  return {"list",
          "Show the cores, with their options and limits",
          {"fftsim list", "fftsim list --json"},
          {},
          list_cores};
}

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands = {list_command(),  run_command(),     export_command(),
                                   power_command(), fpga_command(),    sweep_command(),
                                   tune_command(),  compare_command(), check_command()};
  for (const Core& core : cores())
    commands.insert(commands.end(), core.commands.begin(), core.commands.end());
  return commands;
}

std::vector<OptionSpec> general_options() {
  return {{"config", "FILE.toml", "Take options from a file; the command line overrides it"},
          {"json", "", "Print one JSON object and nothing else"},
          {"help", "", "Show this"}};
}

}  // namespace fftsim
