#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sim/base/files/input_file.h"

namespace fftsim {

/// Whether a file that starts with `head` is text that LineReader can read.
bool looks_like_text(std::string_view head);

/// The lines of a text file as UTF-8, whether it was saved so or as UTF-16, with or without a byte
/// order mark, and with LF, CRLF or CR at the ends of its lines.
class LineReader {
 public:
  static constexpr std::size_t kMaxLineBytes = std::size_t{16} << 20;

  /// Drops the first `skip` lines, and throws InputError if there are fewer.
  explicit LineReader(ByteStream stream, std::uint64_t skip = 0);

  /// The view lasts until the next call. Throws InputError for a line beyond the limit.
  std::optional<std::string_view> next();

  const std::string& name() const { return stream_.name(); }
  std::optional<double> share_read() const { return stream_.share_read(); }
  std::uint64_t number() const { return number_; }
  /// "capture.txt:17", for the last line.
  std::string place() const { return name() + ":" + std::to_string(number_); }

 private:
  /// Appends more of the file to `text_`, and returns whether there was more.
  bool fill();

  ByteStream stream_;
  std::optional<bool> utf16_big_endian_;
  std::string text_;
  std::size_t begin_ = 0;
  std::uint64_t number_ = 0;
  bool after_return_ = false;
};

/// All the lines of a user's file, each with an LF. Throws InputError if the file is empty, or has
/// more MiB than the limit for its `kind`, such as "a Verilog file".
std::string read_text_file(const std::string& path, std::size_t most_mib, const std::string& kind);
std::string read_text(ByteStream stream, std::size_t most_mib, const std::string& kind);

}  // namespace fftsim
