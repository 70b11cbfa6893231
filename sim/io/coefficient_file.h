// Short files of plain numbers, in any format of samples: the taps of a filter, or a window.
#pragma once

#include <string>

#include "sim/io/value_reader.h"

namespace fftsim {

/// The numbers in a file, where 1 is unit gain, and for text the line of each.
struct Coefficients : ValueChunk {
  std::string path;
  bool is_bare_pair = false;  ///< just two, in one row under no heading

  /// "taps.txt:3".
  std::string place(std::size_t index) const;
};

/// Gives at least one. `size` is that of the core, and `noun` what messages call a number.
/// Throws InputError.
Coefficients read_coefficients(const std::string& path, int size, const std::string& noun);

}  // namespace fftsim
