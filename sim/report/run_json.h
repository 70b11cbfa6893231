#pragma once

#include <string>

#include "sim/flows/run_result.h"
#include "sim/support/json.h"

namespace fftsim {

Json mismatch_json(const Mismatch& mismatch);

/// The object that `run --json` prints.
Json run_json(const std::string& core, const Json& config, const RunResult& result);

}  // namespace fftsim
