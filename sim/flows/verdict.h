#pragma once

#include "sim/flows/run_result.h"
#include "sim/flows/run_settings.h"

namespace fftsim {

/// Adds to `result` the failures and warnings that follow from its measurements.
void judge(const RunSettings& settings, RunResult& result);

/// The part of that which concerns `min_source_sqnr_db`.
void judge_source(const RunSettings& settings, const Accuracy& accuracy, Remarks& remarks);

}  // namespace fftsim
