#pragma once

#include "sim/check/check.h"

namespace fftsim {

/// Adds a failure to `result` for each thing that it has not found as `expect` says.
void check_expectations(const Expectations& expect, CheckResult& result);

}  // namespace fftsim
