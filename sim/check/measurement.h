#pragma once

#include "sim/check/check.h"
#include "sim/check/probing.h"
#include "sim/flows/run_files.h"

namespace fftsim {

/// Runs `core` on the user's stimulus, whose first pass `framer` is, with all that watches it.
/// Without an explanation in `result` it only fills the waveforms, which show what went wrong.
void measure_core(UserCore& core, const VerilogOutline& outline, const RunSettings& settings,
                  Stimulus& stimulus, Framer& framer, const Probing& probing, RunFiles& files,
                  CheckResult& result);

}  // namespace fftsim
