#pragma once

#include <string>

#include "sim/flows/run_result.h"

namespace fftsim {

/// What `run` shows in a terminal. `title` is the design's own description.
std::string run_summary(const std::string& title, const RunResult& result);

}  // namespace fftsim
