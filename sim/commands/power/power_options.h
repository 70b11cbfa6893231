// The options of `power` beyond those of `run`. Errors are InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/options.h"
#include "sim/commands/power/synthesis/fpga.h"

namespace fftsim {

OptionGroup synthesis_options();
OptionSpec family_option();
const FpgaFamily& read_family(const Options& options);

struct PowerSettings {
  PowerSettings() = default;
  explicit PowerSettings(const Options& options);

  void add_to(Json& config) const;

  std::vector<std::string> liberty_paths;  ///< none for the default library
  std::vector<std::string> banned_cells;
  std::vector<std::string> ram_paths;  ///< none for the model
  bool uses_macros = true;
  bool gate_clocks = true;
  bool glitches = false;
  std::optional<double> clock_mhz;
  const FpgaFamily* family = nullptr;  ///< null if no FPGA is wanted
  std::string netlist_path;            ///< empty if the netlist is not wanted as a file
};

}  // namespace fftsim
