#pragma once

#include <fmt/format.h>

#include <cstdint>
#include <string>
#include <vector>

namespace fftsim {

/// The length of each axis of an array, the slowest first.
using Shape = std::vector<std::uint64_t>;

/// As NumPy prints it: "(100, 64)" or "(64,)".
inline std::string shape_text(const Shape& shape) {
  return fmt::format("({}{})", fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
}

/// "camera.png, of shape (512, 512)".
inline std::string place_with_shape(const std::string& file, const Shape& shape) {
  return file + ", of shape " + shape_text(shape);
}

}  // namespace fftsim
