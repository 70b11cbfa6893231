// The formats of sample files, and how a file's format is found.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/base/files/input_file.h"
#include "sim/io/binary/image.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// Every name that `--format` and an extension can have.
std::vector<std::string> format_names();

/// Whether a file in this format has lines.
bool is_text_format(const std::string& format);

/// The format that `open_values` takes, by its own name. A pipe can still be read after this.
std::string peek_format(InputFile& file, const std::string& format, const Layout& layout);

/// Starts to read `file`. If `format` is empty, the file's content or its extension gives it.
/// Throws InputError.
std::unique_ptr<ValueReader> open_values(InputFile& file, const std::string& format,
                                         const Layout& layout);

/// The axes of an image or an array; none for any other file. A pipe can still be read after this.
Shape peek_shape(InputFile& file, const std::string& format, const Layout& layout);

}  // namespace fftsim
