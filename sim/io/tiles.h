#pragma once

#include <memory>
#include <string>

#include "sim/io/shape.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// What to try if the last `dims` axes of `shape` are not those of a frame.
std::string shape_advice(const Shape& shape, std::size_t dims);

/// Cuts an array, which `values` gives in row-major order, into frames of the shape `frame`. They
/// come in row-major order too. One extra leading axis counts arrays. Throws InputError if an axis
/// is no multiple of the frame's.
std::unique_ptr<ValueReader> cut_into_tiles(std::unique_ptr<ValueReader> values,
                                            const std::string& file, const Shape& shape,
                                            const std::vector<std::size_t>& frame);

}  // namespace fftsim
