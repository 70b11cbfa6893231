// The options that say which samples go in. Errors are InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/engines/stream_format.h"
#include "sim/options/options.h"
#include "sim/stimulus/stimulus.h"
#include "sim/support/json.h"

namespace fftsim {

/// How to read a file. They are among `stimulus_options`.
std::vector<OptionSpec> reading_options();
std::vector<OptionSpec> stimulus_options();

/// Opens the file that the option `name` gives, to be read as `reading_options` say.
FileSettings open_sample_file(const Options& options, const std::string& name);

/// The file of `--input`, if it is given.
std::optional<FileSettings> open_input(const Options& options);

StimulusSettings read_stimulus(const Options& options, const StreamFormat& format,
                               std::optional<FileSettings> file);

void add_to_config(const StimulusSettings& stimulus, Json& config);

}  // namespace fftsim
