#pragma once

#include "sim/cores/core.h"
#include "sim/flows/run_result.h"
#include "sim/flows/run_settings.h"

namespace fftsim {

/// Simulates a design, checks and measures it, and writes the files that `settings` names:
///
///     stimulus -> framer -> testbench and engine -> checker
///                               `-> toggles, lockstep, latencies, waveform
///
/// A check that fails is in the result. Anything else that goes wrong throws an Error, and then
/// no file is written.
RunResult run(const Design& design, const RunSettings& settings);

}  // namespace fftsim
