// What `power` adds to the reports of a run or a check.
#pragma once

#include <string>

#include "sim/commands/power/power.h"
#include "sim/report/page/page.h"

namespace fftsim {

void add_power(const PowerResult& result, Json& json);
/// Ahead of all else.
void add_power(const PowerResult& result, Page& page);
/// What `power` shows in a terminal, below the `verdict` of its run.
std::string power_summary(const std::string& title, Rows verdict, const PowerResult& result);

}  // namespace fftsim
