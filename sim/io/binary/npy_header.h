#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sim/base/files/input_file.h"
#include "sim/io/binary/binary_type.h"
#include "sim/io/shape.h"

namespace fftsim {

/// The header of a NumPy array file, of version 1, 2 or 3.
struct NpyHeader {
  static constexpr std::string_view kMagic = "\x93NUMPY";

  std::string descr;  ///< "<c16"
  BinaryType type;    ///< of a real number, or of one part of a complex one
  bool is_complex = false;
  bool fortran_order = false;
  Shape shape;
  std::uint64_t elements = 1;
  std::size_t bytes = 0;  ///< of the header itself

  /// Consumes nothing. Throws InputError if the file is no array of numbers.
  static NpyHeader peek(ByteStream& stream);
};

}  // namespace fftsim
