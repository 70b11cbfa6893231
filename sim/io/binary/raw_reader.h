#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/files/input_file.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// Binary numbers of one type, in rows of a value for each channel.
struct RawEncoding {
  /// Bytes that are no samples, ahead of a row.
  struct Gap {
    std::uint64_t row = 0;
    std::uint64_t bytes = 0;
  };

  /// From a name such as "ci16", "cu8" or "rf32_be"; nothing if it is none.
  static std::optional<RawEncoding> named(const std::string& name);

  std::string name;
  char kind = 'i';  ///< as in NumPy
  int bits = 0;
  bool big_endian = false;
  bool is_complex = false;
  std::size_t columns = 1;
  std::vector<Gap> gaps = {};  ///< in rising order
  std::size_t trailing_bytes = 0;
  std::optional<double> sample_rate = {};  ///< in hertz
};

std::unique_ptr<ValueReader> read_raw(ByteStream stream, const RawEncoding& encoding,
                                      const Channels& channels);

}  // namespace fftsim
