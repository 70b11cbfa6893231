// `compare` takes a reading option for both files, and applies it to those that it fits.
#pragma once

#include <string>
#include <vector>

#include "sim/io/sample_file.h"

namespace fftsim {

/// Both files come with the options of these `names`. One that fits only one of them is taken from
/// the other. Returns a note for each such.
std::vector<std::string> share_options(const std::vector<std::string>& names, SampleFile& input,
                                       SampleFile& output);

}  // namespace fftsim
