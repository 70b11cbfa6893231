#pragma once

#include "sim/cores/core.h"
#include "sim/engines/port_observer.h"
#include "sim/flows/run_result.h"
#include "sim/flows/run_settings.h"
#include "sim/io/output_file.h"

namespace fftsim {

/// Simulates a design, checks and measures it, and writes the files that `settings` names:
///
///     stimulus -> framer -> testbench and engine -> checker
///                               `-> toggles, lockstep, latencies, waveform
///
/// A check that fails is in the result. Anything else that goes wrong throws an Error. The caller
/// publishes `files`.
RunResult run(const Design& design, const RunSettings& settings, OutputFiles& files,
              PortObserver* observer = nullptr);

/// A few frames of noise in `fast`, with no gaps, stalls or changes of table. Only its timing and
/// its blocks are of use.
RunResult run_smoothly(const Design& design);

}  // namespace fftsim
