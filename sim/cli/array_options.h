#pragma once

#include "sim/options/options.h"
#include "sim/stimulus/file_source.h"

namespace fftsim {

/// Sets `dims` and `size`, where they are not given, from the shape of an image or an array.
/// Throws InputError if the shape has no one size.
void adopt_shape(const FileSettings& file, Options& options);

}  // namespace fftsim
