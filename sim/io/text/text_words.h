#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/io/text/text_table.h"
#include "sim/io/words/memory_words.h"

namespace fftsim {

/// A column of a table that holds the words of a bus, in any radix, rather than plain decimals.
struct WordColumn {
  /// For each of `columns`; nothing for one of decimals. Only where `may_pack` does a word hold a
  /// whole sample. Throws InputError if the radix or the width is open, or adds to `doubts`.
  static std::vector<std::optional<WordColumn>> find(const TextTable& table,
                                                     const std::vector<std::size_t>& columns,
                                                     bool may_pack, const Layout& layout,
                                                     std::vector<std::string>& doubts);

  /// Throws InputError.
  Complex<double> value_of(const Cell& cell, const std::string& file, std::uint64_t line) const;

  WordFormat format;
  WordLayout words;
};

}  // namespace fftsim
