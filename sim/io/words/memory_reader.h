#pragma once

#include <memory>
#include <string>

#include "sim/io/value_reader.h"
#include "sim/io/words/word_source.h"

namespace fftsim {

/// Two's complement words or floats: re and im on each line, both in one word, or real samples.
std::unique_ptr<ValueReader> read_memory_image(const std::string& file,
                                               std::unique_ptr<WordSource> words,
                                               const Layout& layout);

}  // namespace fftsim
