#pragma once

#include <memory>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// A NumPy array, read in the order of its indices. If the array is real, its last axis holds the
/// channels, unless it is the only one or as long as a frame.
///
/// An array in Fortran order cannot be streamed, so then `file` is spooled.
std::unique_ptr<ValueReader> read_npy(InputFile& file, ByteStream stream, const Layout& layout);

}  // namespace fftsim
