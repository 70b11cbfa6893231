#include "sim/cli/commands.h"

#include "sim/cores/core.h"

namespace fftsim {

std::vector<Command> all_commands() {
  std::vector<Command> commands = {list_command(),  run_command(),   export_command(),
                                   power_command(), sweep_command(), compare_command(),
                                   check_command()};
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
