// What the words of a memory image mean. A file does not say how wide its words are, so the width
// comes from their digits, the core's input word and `--word-bits`.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "models/fixed/word.h"
#include "sim/io/value_reader.h"

namespace fftsim {

struct MemoryWord {
  /// Nothing if `text` is no number in that radix, or has over 126 bits.
  static std::optional<MemoryWord> parse(std::string_view text, int radix, std::uint64_t line);

  Int128 value = 0;
  int bits = 0;         ///< that its digits stand for; of a decimal, that it needs
  bool padded = false;  ///< with a leading zero
  std::uint64_t line = 0;
};

struct WordLayout {
  enum class Kind { kPacked, kPairs, kReal };

  /// From the first words of `file`. Throws InputError if they can be read in two ways, or adds to
  /// `doubts` if one is far more likely.
  static WordLayout find(const std::string& file, const std::vector<MemoryWord>& head, int radix,
                         const Layout& layout, std::vector<std::string>& doubts);

  /// The value of a word that is not packed, or its halves. Nothing if the word is too wide.
  std::optional<Complex<double>> values_of(const MemoryWord& word) const;

  Kind kind = Kind::kPairs;
  int bits = 0;           ///< of re or im
  bool in_lines = false;  ///< each line has one pair
};

}  // namespace fftsim
