// The words of a memory image: a file for Verilog's $readmemh, or a Xilinx COE file.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sim/io/line_reader.h"

namespace fftsim {

/// Drops comments, addresses and a COE file's keywords. Errors are InputError.
class MemoryLexer {
 public:
  enum class Syntax { kReadmem, kCoe };

  MemoryLexer(ByteStream stream, Syntax syntax) : lines_(std::move(stream)), syntax_(syntax) {}

  /// Reads a COE file up to its vector, and returns its radix.
  int read_coe_header();

  /// The next word, which lasts until the next call; nothing at the end.
  std::optional<std::string_view> next_word();

  /// Whether a COE file has ended without the semicolon that closes its vector.
  bool lacks_end() const { return lacks_end_; }
  const LineReader& lines() const { return lines_; }

 private:
  /// A word, or for COE also "=" or ";". Empty at the end.
  std::string_view next_token();
  void skip_comment_block();
  void follow_address(std::string_view token);
  void expect_only_keywords();

  LineReader lines_;
  Syntax syntax_;
  std::string_view rest_;  // of the line
  std::optional<std::uint64_t> address_;
  bool ended_ = false;
  bool lacks_end_ = false;
};

}  // namespace fftsim
