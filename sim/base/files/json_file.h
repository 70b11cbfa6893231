#pragma once

#include "sim/base/files/input_file.h"
#include "sim/base/json.h"

namespace fftsim {

/// A user's JSON file, in any encoding that LineReader takes, of at most 16 MiB and 64 levels.
/// Its objects keep their order. Throws InputError.
Json read_json(ByteStream stream);

}  // namespace fftsim
