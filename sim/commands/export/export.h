#pragma once

#include <set>
#include <string>

#include "sim/commands/run/simulation.h"
#include "sim/cores/core.h"
#include "sim/report/run_result.h"

namespace fftsim {

struct ExportResult {
  RunResult vectors;            ///< the run that made them
  RunResult smooth;             ///< for the data sheet's latency
  std::set<std::string> files;  ///< none if that run failed
};

/// How the sources fill their ROMs.
enum class RomStyle { kInitial, kTables };

/// Writes `design` into the folder `path`, with a testbench and vectors from a run with `settings`.
/// The testbench takes its gaps and stalls from there too. `command` goes into the data sheet.
ExportResult export_design(const Design& design, RunSettings settings, RomStyle roms,
                           const std::string& path, const std::string& command);

}  // namespace fftsim
