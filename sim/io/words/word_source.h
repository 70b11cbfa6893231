// The part of reading a memory image that depends on its syntax: from lines to the digits of words.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace fftsim {

/// What a file says of its words.
struct WordFormat {
  std::string name = "hex";  ///< for the report
  std::optional<int> radix = {};
  std::optional<int> bits = {};  ///< of a whole word
  bool are_real = false;         ///< each is one sample, and has no halves
  bool has_rows = true;          ///< two words on a line belong together
  int float_bits = 0;            ///< 32 or 64 for IEEE 754 bit patterns
};

struct WordText {
  std::string_view digits;
  std::uint64_t line = 0;
};

/// Errors are InputError.
class WordSource {
 public:
  virtual ~WordSource() = default;

  /// The word at the next address, which lasts until the next call; nothing at the end.
  virtual std::optional<WordText> next() = 0;

  virtual const WordFormat& format() const = 0;
  virtual std::vector<std::string> doubts() const = 0;
  virtual std::optional<double> share_read() const = 0;
};

}  // namespace fftsim
