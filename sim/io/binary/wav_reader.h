#pragma once

#include <memory>
#include <string_view>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

bool is_wav(std::string_view head);

/// RIFF, RIFX or RF64 with integer, float, mu-law or A-law samples. It never seeks, so a pipe is
/// read as it comes.
std::unique_ptr<ValueReader> read_wav(ByteStream stream, const Layout& layout);

}  // namespace fftsim
