#pragma once

#include <string>

#include "sim/report/page/page.h"
#include "sim/report/run_result.h"

namespace fftsim {

/// The page of `--report`, to which a command can add before it finishes it.
Page run_page(const std::string& title, const RunResult& result);

}  // namespace fftsim
