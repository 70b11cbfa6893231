#pragma once

#include "sim/base/files/output_file.h"
#include "sim/commands/run/simulation.h"
#include "sim/cores/core.h"
#include "sim/harness/testbench.h"
#include "sim/report/run_result.h"

namespace fftsim {

/// Simulates a design, checks it against its golden model, and writes the files that `settings`
/// names.
///
/// A check that fails is in the result. Anything else that goes wrong throws an Error. The caller
/// publishes `files`.
RunResult run(const Design& design, const RunSettings& settings, OutputFiles& files,
              PortObserver* observer = nullptr);

/// A few frames of noise in `fast`, with no gaps, stalls or changes of table. Only its timing and
/// its blocks are of use.
RunResult run_smoothly(const Design& design);

/// Adds to `result` the failures and warnings that follow from its measurements.
void judge(const Design& design, const RunSettings& settings, RunResult& result);

/// The part of that which concerns `min_source_sqnr_db`.
void judge_source(const RunSettings& settings, const Accuracy& accuracy, Remarks& remarks);

}  // namespace fftsim
