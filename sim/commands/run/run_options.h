// The options of `run` that are the same for every core.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/base/options/options.h"
#include "sim/commands/run/simulation.h"
#include "sim/cores/core.h"

namespace fftsim {

std::vector<OptionGroup> run_option_groups(const std::string& default_engine = "cosim");
/// Those with which `compare` and `check` judge an output.
std::vector<OptionSpec> judging_options();
std::optional<bool> read_inverse(const Options& options);
std::optional<double> read_min_sqnr(const Options& options, const std::string& name = "min-sqnr");

TrafficSettings read_traffic(const Options& options);
/// The files to write, none of which may be among `other_inputs`.
void read_run_files(const Options& options, const std::vector<std::string>& other_inputs,
                    bool output_is_2d, RunSettings& settings);

/// The same stimulus on the golden model alone, with no files and no checks of the user's.
RunSettings golden_settings(const RunSettings& settings);
/// Null if the core refuses these options.
std::unique_ptr<Design> design_if_valid(const Core& core, const Options& options);

/// A design, and how to run it.
struct RunRequest {
  /// Opens the input file, if there is one. Throws InputError.
  explicit RunRequest(Options given);

  /// Every option in force.
  Json config() const;
  /// Whether its files can be read again, which a pipe cannot.
  bool can_repeat() const;

  Options options;
  const Core& core;
  std::unique_ptr<Design> design;
  RunSettings settings;
};

}  // namespace fftsim
