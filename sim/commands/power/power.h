#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/commands/power/energy.h"
#include "sim/commands/power/synthesis.h"
#include "sim/commands/run/run.h"

namespace fftsim {

struct PowerSettings {
  std::string liberty_path;  ///< empty for the default library
  std::string netlist_path;  ///< empty if the netlist is not wanted as a file
  bool gate_clocks = true;
  bool for_fpga = true;
};

struct PowerResult {
  RunResult run;
  MismatchLog mismatches;  ///< of the netlist
  std::string library;
  double volts = 0;
  std::uint64_t clock_gates = 0;
  std::vector<BlockCost> blocks;  ///< in the order of the pipeline; the energy is of a frame
  BlockCost total;
  double path_ns = 0;
  std::string path_block;
  double msamples_per_second = 0;  ///< with that path as the clock period, and no gaps
  std::optional<FpgaUse> fpga;
};

/// Synthesizes `design`, and simulates the netlist beside a run with `settings`. A netlist that
/// differs is a failure in `run`. The caller publishes `files`.
PowerResult estimate_power(const Design& design, const RunSettings& settings,
                           const PowerSettings& power, OutputFiles& files);

}  // namespace fftsim
