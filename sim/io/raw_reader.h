#pragma once

#include <memory>
#include <string>

#include "sim/io/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// Little-endian I and Q with no header. `format` is ci16, ci8, cu8, cf32 or cf64.
std::unique_ptr<ValueReader> read_raw(ByteStream stream, const std::string& format,
                                      const Layout& layout);

}  // namespace fftsim
