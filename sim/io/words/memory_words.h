// What the words of a memory image, or of a table's column, mean. Most files do not say how wide
// their words are, so the width comes from their digits, the core's input word and `--word-bits`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/fixed/word.h"
#include "sim/io/value_reader.h"
#include "sim/io/words/word_source.h"

namespace fftsim {

struct MemoryWord {
  /// Nothing if `text` is no number in the radix, which `format` must have, or has over 126 bits.
  /// A decimal in a format of floats gives the bits of its double.
  static std::optional<MemoryWord> parse(std::string_view text, const WordFormat& format,
                                         std::uint64_t line);

  Int128 value = 0;
  std::uint64_t line = 0;
  int bits = 0;         ///< that the file or its digits give it; of a decimal, that it needs
  bool padded = false;  ///< with a leading zero
  bool is_unknown = false;
};

struct WordLayout {
  enum class Kind { kPacked, kPairs, kReal };

  /// From the first words of `file`, of which at least one is known. Throws InputError if they can
  /// be read in two ways, or adds to `doubts` if one is far more likely.
  static WordLayout find(const std::string& file, const std::vector<MemoryWord>& head,
                         const WordFormat& format, const Layout& layout,
                         std::vector<std::string>& doubts);

  /// The value of a word that is not packed, or re and im of one that is. Throws InputError if the
  /// word is too wide.
  Complex<double> values_of(const MemoryWord& word, const std::string& file) const;

  /// "re above im, 16 bits each".
  std::string text() const;

  Kind kind = Kind::kPairs;
  int bits = 0;           ///< of re or im
  bool in_lines = false;  ///< each line has one pair
  bool re_is_low = false;
  bool is_float = false;
};

}  // namespace fftsim
