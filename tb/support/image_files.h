// Images for tests to read.
#pragma once

#include <fmt/format.h>
#include <zlib.h>

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "sim/io/binary/image.h"

namespace fftsim::tb {

inline std::string big_endian(std::uint32_t value, int bytes = 4) {
  std::string text;
  while (bytes-- > 0) text += static_cast<char>(value >> 8 * bytes);
  return text;
}

inline std::string png_chunk(const std::string& type, const std::string& data) {
  const std::string body = type + data;
  return big_endian(data.size()) + body +
         big_endian(crc32(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

/// A PNG file, written from the standard without libpng.
struct PngFile {
  enum Colour { kGrey = 0, kRgb = 2, kPalette = 3, kGreyAlpha = 4, kRgba = 6 };

  int columns;
  int rows;
  std::vector<int> components;
  int depth = 8;
  Colour colour = kGrey;
  bool interlaced = false;
  std::string chunks = {};  ///< before the pixels

  std::string header() const {
    return big_endian(columns) + big_endian(rows) + big_endian(depth, 1) + big_endian(colour, 1) +
           big_endian(interlaced ? 1 : 0, 3);
  }

  std::string scanline(int row, int first, int step) const {
    const std::size_t channels = components.size() / rows / columns;
    std::string line(1, 0);
    int bit = 0;
    for (int column = first; column < columns; column += step) {
      for (std::size_t i = 0; i < channels * depth; ++i, bit = (bit + 1) % 8) {
        if (bit == 0) line += '\0';
        const int value = components[(row * columns + column) * channels + i / depth];
        line.back() =
            static_cast<char>(line.back() | (value >> (depth - 1 - i % depth) & 1) << (7 - bit));
      }
    }
    return line;
  }

  std::string scanlines() const {
    using Passes = std::vector<std::array<int, 4>>;
    const Passes adam7 = {{0, 0, 8, 8}, {0, 4, 8, 8}, {4, 0, 8, 4}, {0, 2, 4, 4},
                          {2, 0, 4, 2}, {0, 1, 2, 2}, {1, 0, 2, 1}};
    std::string lines;
    for (const auto& [top, left, down, across] : interlaced ? adam7 : Passes{{0, 0, 1, 1}}) {
      for (int row = top; row < rows && left < columns; row += down)
        lines += scanline(row, left, across);
    }
    return lines;
  }

  std::string bytes(const std::string& head, const std::string& lines) const {
    uLongf size = compressBound(lines.size());
    std::string packed(size, 0);
    compress(reinterpret_cast<Bytef*>(packed.data()), &size,
             reinterpret_cast<const Bytef*>(lines.data()), lines.size());
    return std::string(kPngMagic) + png_chunk("IHDR", head) + chunks +
           png_chunk("IDAT", packed.substr(0, size)) + png_chunk("IEND", "");
  }

  std::string bytes() const { return bytes(header(), scanlines()); }
};

/// 0, step, 2 step and so on, modulo 2^bits.
inline std::vector<int> ramp(int count, int step = 1, int bits = 16) {
  std::vector<int> values(count);
  for (int i = 0; i < count; ++i) values[i] = i * step % (1 << bits);
  return values;
}

inline std::string binary_pgm(int columns, int rows, const std::vector<int>& pixels,
                              int white = 255) {
  std::string bytes = fmt::format("P5\n{} {}\n{}\n", columns, rows, white);
  for (const int pixel : pixels) bytes += big_endian(pixel, white > 255 ? 2 : 1);
  return bytes;
}

}  // namespace fftsim::tb
