#pragma once

#include <memory>
#include <optional>

#include "sim/io/memory_lexer.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// The kind of memory image that a text file shows itself to be, if any. It consumes nothing, and
/// throws InputError if the numbers may as well be decimal as hexadecimal.
std::optional<MemoryLexer::Syntax> detect_memory_image(ByteStream& stream);

/// Two's complement words: re and im on each line, or one word with re in its upper half.
std::unique_ptr<ValueReader> read_memory_image(ByteStream stream, MemoryLexer::Syntax syntax,
                                               const Layout& layout);

}  // namespace fftsim
