// GTKWave's save file: which signals it shows, in which order, and as what.
#pragma once

#include <optional>
#include <string>

#include "sim/harness/engines/model.h"
#include "sim/harness/pins.h"
#include "sim/report/waves/trace_settings.h"

namespace fftsim {

/// "run.gtkw" for "run.vcd".
std::string save_file_path(const std::string& waveform);

/// Whether there is a file at `path` that was not written by `save_file`, or has been saved since.
bool is_users_save_file(const std::string& path);

/// The ports, and then a group for each block, with samples as signed numbers. If it has
/// `widths`, each lane of the data ports is shown too.
std::string save_file(const std::string& waveform, const TracedScope& scope,
                      const TraceSettings& settings);

}  // namespace fftsim
