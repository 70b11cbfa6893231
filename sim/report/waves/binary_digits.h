#pragma once

#include <cstdint>
#include <cstring>

namespace fftsim {

/// Writes the low `width` bits of a little-endian integer as '0' and '1', the highest first, and
/// returns their end. It may write 7 bytes beyond that.
inline char* write_binary(char* to, const std::uint8_t* value, int width) {
  const auto eight = [](std::uint8_t byte) {
    return (byte * 0x8040201008040201 >> 7 & 0x0101010101010101) | 0x3030303030303030;
  };
  const int top = (width - 1) / 8;
  const int spare = -width & 7;
  const std::uint64_t first = eight(static_cast<std::uint8_t>(value[top] << spare));
  std::memcpy(to, &first, 8);
  to += 8 - spare;
  for (int i = top - 1; i >= 0; --i, to += 8) {
    const std::uint64_t digits = eight(value[i]);
    std::memcpy(to, &digits, 8);
  }
  return to;
}

}  // namespace fftsim
