// The syntaxes of memory images, and how a file shows which it has.
#pragma once

#include <memory>
#include <string>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"
#include "sim/io/words/word_source.h"

namespace fftsim {

/// What a text file's first lines show it to be: "hex", "coe", "mif", "ihex", or "txt" if it is no
/// memory image. Empty if its numbers may as well be decimal as hexadecimal. It consumes nothing.
std::string detect_memory_image(ByteStream& stream, const Layout& layout);

/// `format` is one of those of memory images, or "f32hex" or "f64hex". Several tools share the
/// endings .hex, .mem and .mif, so for those the content chooses the syntax.
std::unique_ptr<WordSource> open_words(ByteStream stream, const std::string& format,
                                       const Layout& layout);

}  // namespace fftsim
