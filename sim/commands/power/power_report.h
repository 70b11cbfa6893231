// What `power` adds to the reports of a run.
#pragma once

#include <string>

#include "sim/commands/power/power.h"
#include "sim/report/page/page.h"

namespace fftsim {

void add_power(const PowerResult& result, Json& json);
void add_power(const PowerResult& result, Page& page);

/// What `power` shows in a terminal.
std::string power_summary(const std::string& title, const PowerResult& result);

}  // namespace fftsim
