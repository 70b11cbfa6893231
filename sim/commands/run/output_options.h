// The options that name files to write. Errors are InputError.
#pragma once

#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/command.h"
#include "sim/report/waves/trace_settings.h"

namespace fftsim {

std::vector<OptionSpec> waveform_options();
TraceSettings read_trace(const Options& options);
void add_to_config(const TraceSettings& trace, Json& config);

/// No file may be written twice, or over one that is read: by an option, or among `other_inputs`.
void check_output_paths(const Options& options, std::vector<std::string> other_inputs);

/// The options among `specs` that are in force, with `_` in their names.
Json given_config(const Options& options, const std::vector<OptionSpec>& specs);

/// The line for a shell that runs `command` with `options`.
std::string command_text(const Command& command, const Options& options);

}  // namespace fftsim
