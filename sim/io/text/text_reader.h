#pragma once

#include <memory>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// A table, as programs, spreadsheets and instruments write it. A row is one sample: a real number,
/// re and im, a complex literal or a packed word, perhaps beside an axis. Titles and a header may
/// come first. Rows of several complex literals, or of a whole frame, are read from left to right.
std::unique_ptr<ValueReader> read_text(ByteStream stream, const Layout& layout);

}  // namespace fftsim
