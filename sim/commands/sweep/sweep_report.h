#pragma once

#include <string>

#include "sim/commands/sweep/results.h"
#include "sim/report/page/page.h"

namespace fftsim {

/// No cell of it is a formula to a spreadsheet.
std::string sweep_csv(const SweepResults& results);
Json sweep_json(const SweepResults& results);
std::string sweep_summary(const SweepResults& results);
Page sweep_page(const SweepResults& results);

}  // namespace fftsim
