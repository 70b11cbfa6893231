// The sizes that `mixed-radix` is built for, and the frames that it is to run.
#pragma once

#include <string>
#include <vector>

#include "models/config/mixed_radix.h"
#include "sim/base/options/options.h"
#include "sim/io/plan_file.h"

namespace fftsim::mixed_radix {

struct Setup : Config {
  std::string plan_path;
  /// The frames in turn. Without a plan there is one.
  std::vector<Settings> frames;
};

/// Those of `--sizes`, in rising order. Throws InputError or ConfigError.
std::vector<int> read_sizes(const Options& options);

/// "nr", "lte" or "12,24,36", as `--sizes` takes them.
std::string name_of_sizes(const std::vector<int>& sizes);

/// Once the options are read: reads the plan, and chooses the sizes that were not given.
/// Throws InputError or ConfigError.
void choose_frames(Setup& setup, const Options& options);

/// A row takes from `config` what it does not say. Throws InputError, which names the row.
std::vector<Settings> planned_frames(const std::vector<PlanRow>& rows, const Config& config);

}  // namespace fftsim::mixed_radix
