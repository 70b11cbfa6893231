#pragma once

#include "sim/base/remarks.h"
#include "sim/commands/run/run_options.h"

namespace fftsim::tuning {

/// How `run` reads a file may depend on `--data-bits`, but every design must get the same signal.
/// This gives the options of `request`, and those that keep its reading at any width.
Options with_steady_input(const RunRequest& request, Remarks& remarks);

}  // namespace fftsim::tuning
