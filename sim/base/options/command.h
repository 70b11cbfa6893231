#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/base/errors.h"
#include "sim/base/options/options.h"

namespace fftsim {

/// A command of the program. The command line adds `--help`, `--config` and `--json` to each.
struct Command {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;
  std::vector<OptionGroup> groups;
  std::function<ExitStatus(const Options&)> run;
  /// It takes a core's name, which `run` finds as the option "core", and that core's options.
  bool takes_core = false;
  /// In place of that name it also takes the description of a user's core.
  bool takes_description = false;

  bool is_description(const std::string& core) const {
    return takes_description && core.find_first_of("./") != std::string::npos;
  }

  std::vector<OptionSpec> options() const {
    std::vector<OptionSpec> all;
    for (const OptionGroup& group : groups)
      all.insert(all.end(), group.options.begin(), group.options.end());
    return all;
  }

  /// "run CORE", "compare INPUT OUTPUT".
  std::string usage() const {
    std::string text = name + (takes_core ? " CORE" : "");
    for (const OptionSpec& spec : options()) text += spec.is_operand ? " " + spec.value : "";
    return text;
  }
};

}  // namespace fftsim
