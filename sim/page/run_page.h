#pragma once

#include <string>

#include "sim/flows/run_result.h"
#include "sim/page/page.h"

namespace fftsim {

/// The page of `--report`, to which a command can add before it finishes it.
Page run_page(const std::string& title, const RunResult& result);

}  // namespace fftsim
