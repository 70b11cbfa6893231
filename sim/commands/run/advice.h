// Why a run is less accurate than its words allow, and the option that helps.
#pragma once

#include <string>
#include <vector>

#include "sim/commands/run/run_options.h"
#include "sim/report/run_result.h"

namespace fftsim {

/// Under a schedule it names the stage to shift. Precondition: something has overflowed.
std::string overflow_advice(const Design& design, const Findings& findings);

/// Those that the run's own measurements show.
std::vector<Limit> evident_limits(const Design& design, const RunSettings& settings,
                                  const RunResult& result);

/// If none of those explains why `result` is far below its ideal, this tries the remedies on the
/// golden model, with the first frames, and adds those that help.
void find_limits_by_trial(const RunRequest& request, RunResult& result);

}  // namespace fftsim
