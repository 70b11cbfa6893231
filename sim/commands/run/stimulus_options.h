// The options that say which samples go in. Errors are InputError.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/json.h"
#include "sim/base/options/options.h"
#include "sim/harness/frames.h"
#include "sim/harness/stimulus.h"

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

/// Sets `dims` and `size`, where they are not given, from the shape of an image or an array.
void adopt_shape(const FileSettings& file, Options& options);

void add_to_config(const StimulusSettings& stimulus, Json& config);

}  // namespace fftsim
