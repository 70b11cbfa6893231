#include "sim/io/binary/binary_type.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>

#include "models/fixed/simd.h"

namespace fftsim {
namespace {

/// IEEE 754 binary16.
struct Half {
  std::uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    if (exponent == 31) return std::numeric_limits<double>::quiet_NaN();
    const double magnitude =
        exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
    return bits >> 15 != 0 ? -magnitude : magnitude;
  }
};

template <class Number, bool BigEndian>
void decode(const char* bytes, std::size_t count, double* values) {
  for (std::size_t i = 0; i < count; ++i) {
    Number number;
    if constexpr (BigEndian) {
      std::array<char, sizeof(Number)> reversed;
      std::reverse_copy(bytes + i * sizeof(Number), bytes + (i + 1) * sizeof(Number),
                        reversed.begin());
      std::memcpy(&number, reversed.data(), sizeof(Number));
    } else {
      std::memcpy(&number, bytes + i * sizeof(Number), sizeof(Number));
    }
    values[i] = static_cast<double>(number);
  }
}

template <class... Numbers>
std::optional<BinaryType> among(std::size_t bytes, bool big_endian) {
  for (const BinaryType& type : {BinaryType{
           sizeof(Numbers), big_endian ? decode<Numbers, true> : decode<Numbers, false>}...}) {
    if (type.bytes == bytes) return type;
  }
  return std::nullopt;
}

}  // namespace

std::optional<BinaryType> BinaryType::find(char kind, std::size_t bytes, bool big_endian) {
  switch (kind) {
    case 'i':
      return among<std::int8_t, std::int16_t, std::int32_t, std::int64_t>(bytes, big_endian);
    case 'u':
      return among<std::uint8_t, std::uint16_t, std::uint32_t, std::uint64_t>(bytes, big_endian);
    case 'f':
      return among<Half, float, double>(bytes, big_endian);
    default:
      return std::nullopt;
  }
}

void widen_int16(const char* bytes, std::size_t count, std::int32_t* words) {
  constexpr std::size_t kStep = 8;
  const auto widen = [&](std::size_t at, std::size_t length) {
    simd::Vector<std::int16_t, kStep> narrow = {};
    std::memcpy(&narrow, bytes + 2 * at, 2 * length);
    const auto wide = __builtin_convertvector(narrow, simd::Vector<std::int32_t, kStep>);
    std::memcpy(words + at, &wide, 4 * length);
  };
  const std::size_t whole = count - count % kStep;
  for (std::size_t at = 0; at < whole; at += kStep) widen(at, kStep);
  if (whole < count) widen(whole, count - whole);
}

}  // namespace fftsim
