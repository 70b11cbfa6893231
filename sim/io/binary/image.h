// Greyscale images, row by row. Errors are InputError.
#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "sim/base/files/input_file.h"
#include "sim/io/shape.h"
#include "sim/io/value_reader.h"

namespace fftsim {

inline constexpr std::string_view kPngMagic = "\x89PNG\r\n\x1a\n";
bool is_pgm(std::string_view head);

/// Rows and columns. These consume nothing, and refuse an image beyond the limit.
Shape peek_pgm_shape(ByteStream& stream);
Shape peek_png_shape(ByteStream& stream);

/// Binary or plain PGM.
std::unique_ptr<ValueReader> read_pgm(ByteStream stream);
/// Any PNG. Colour becomes grey by the weights of Rec. 709, and transparency is dropped.
std::unique_ptr<ValueReader> read_png(ByteStream stream);

/// Throws if the image is empty or has over 2^28 pixels.
void check_image_shape(const std::string& file, const Shape& shape);

}  // namespace fftsim
