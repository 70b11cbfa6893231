#pragma once

#include <functional>
#include <string>
#include <vector>

#include "sim/options/options.h"
#include "sim/support/errors.h"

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

  /// "run CORE", "compare INPUT OUTPUT".
  std::string usage() const {
    std::string text = name + (takes_core ? " CORE" : "");
    for (const OptionGroup& group : groups) {
      for (const OptionSpec& spec : group.options) text += spec.is_operand ? " " + spec.value : "";
    }
    return text;
  }
};

}  // namespace fftsim
