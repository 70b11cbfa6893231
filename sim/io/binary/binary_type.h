#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

namespace fftsim {

/// How a binary file stores one real number.
struct BinaryType {
  using Decoder = void (*)(const char* bytes, std::size_t count, double* values);

  std::size_t bytes = 0;
  Decoder decode = nullptr;

  /// `kind` is 'i', 'u' or 'f', as in NumPy. Gives nothing for a type that we do not read.
  static std::optional<BinaryType> find(char kind, std::size_t bytes, bool big_endian);
};

/// Little-endian 16-bit integers, as fast as memory is copied.
void widen_int16(const char* bytes, std::size_t count, std::int32_t* words);

}  // namespace fftsim
