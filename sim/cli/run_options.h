// The options of `run` that are the same for every core.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/cores/core.h"
#include "sim/flows/run_settings.h"
#include "sim/options/options.h"

namespace fftsim {

std::vector<OptionGroup> run_option_groups(const std::string& default_engine = "cosim");
/// What `power` adds to them.
OptionGroup synthesis_options();

TrafficSettings read_traffic(const Options& options);
/// The files to write, none of which may be among `other_inputs`.
void read_run_files(const Options& options, const std::vector<std::string>& other_inputs,
                    bool output_is_2d, RunSettings& settings);

/// A design, and how to run it.
struct RunRequest {
  /// Opens the input file, if there is one. Throws InputError.
  explicit RunRequest(Options given);

  /// Every option in force.
  Json config() const;

  Options options;
  const Core& core;
  std::unique_ptr<Design> design;
  RunSettings settings;
};

}  // namespace fftsim
