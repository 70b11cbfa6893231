// The options of `run` that are the same for every core.
#pragma once

#include <vector>

#include "sim/cores/core.h"
#include "sim/flows/run_settings.h"
#include "sim/options/options.h"

namespace fftsim {

std::vector<OptionGroup> run_option_groups();

/// Throws InputError.
RunSettings read_run_settings(Options options, const Design& design);

void add_to_config(const RunSettings& settings, Json& config);

}  // namespace fftsim
