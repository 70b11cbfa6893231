// The words of a file for Verilog's $readmemh, or of a Xilinx COE file.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "sim/base/files/line_reader.h"
#include "sim/io/words/word_source.h"

namespace fftsim {

/// Drops comments, addresses and a COE file's keywords.
class MemoryLexer : public WordSource {
 public:
  enum class Syntax { kReadmem, kCoe };

  /// Reads a COE file up to its vector, and adds what it states to `format`.
  MemoryLexer(LineReader lines, Syntax syntax, WordFormat format = {});

  std::optional<WordText> next() override;
  const WordFormat& format() const override { return format_; }
  std::vector<std::string> doubts() const override;
  std::optional<double> share_read() const override { return lines_.share_read(); }

 private:
  /// A word, or for COE also "=" or ";". Empty at the end.
  std::string_view next_token();
  void skip_comment_block();
  bool starts_new_statement(std::string_view text) const;
  void read_coe_header();
  void follow_address(std::string_view token);
  void expect_only_keywords();

  LineReader lines_;
  Syntax syntax_;
  WordFormat format_;
  std::string_view rest_;  // of the line
  std::set<std::string> keywords_;
  std::optional<std::uint64_t> address_;
  bool ended_ = false;
  bool lacks_end_ = false;
};

}  // namespace fftsim
