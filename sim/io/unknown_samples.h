#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sim/io/value_reader.h"

namespace fftsim {

/// Whether a simulator printed this for a word with bits that are neither 0 nor 1.
inline bool has_unknown_bits(std::string_view text) {
  if (text.size() > 2 && text[0] == '0' && (text[1] | ' ') == 'x' && (text[2] | ' ') != 'x')
    text.remove_prefix(2);
  return text.find_first_not_of("0123456789abcdefABCDEF_xXzZU") == std::string_view::npos &&
         text.find_first_of("xXzZU") != std::string_view::npos;
}

/// A testbench's dump often starts before its core's output is defined. Such samples count towards
/// those that the caller skips, and any that follow right behind those are left out.
class UnknownSamples {
 public:
  explicit UnknownSamples(const Layout& layout) : skip_(layout.skip) {}

  /// Takes the unknown sample on `line`, which comes after `earlier` chunks' samples and those in
  /// `chunk`. Returns false if it stands among samples that matter.
  bool take(std::uint64_t line, std::uint64_t earlier, ValueChunk& chunk) {
    const std::uint64_t index = earlier + chunk.values.size();
    if (index < skip_) {
      chunk.values.emplace_back();
      chunk.lines.push_back(line);
    } else if (index == skip_ && left_out_++ == 0) {
      first_line_ = line;
    }
    return index <= skip_;
  }

  void describe(const std::string& file, FileTraits& traits) const {
    traits.unknown_samples = left_out_;
    traits.unknown_place = file + ":" + std::to_string(first_line_);
  }

 private:
  std::uint64_t skip_;
  std::uint64_t left_out_ = 0;
  std::uint64_t first_line_ = 0;
};

}  // namespace fftsim
