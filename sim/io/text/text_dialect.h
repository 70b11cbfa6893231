#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/io/text/text_row.h"
#include "sim/io/value_reader.h"

namespace fftsim {

struct TextLine {
  std::uint64_t number = 0;
  std::string text;  ///< as `plain_text` gives it
};

/// Finds the separator and the meaning of commas from the first lines of `file`. Where commas can
/// be read in two ways, it throws InputError or, if one is far more likely, adds to `doubts`.
Dialect find_dialect(const std::string& file, const std::vector<TextLine>& head,
                     Layout::Decimal decimal, std::vector<std::string>& doubts);

}  // namespace fftsim
