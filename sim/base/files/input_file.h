#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <filesystem>
#include "sim/base/files/descriptor.h"

namespace fftsim {

/// Buffered reading, from a file or a pipe. Errors are InputError.
class ByteStream {
 public:
  ByteStream(std::string name, std::shared_ptr<const Descriptor> file);
  /// Of a copy of `bytes`.
  ByteStream(std::string name, std::string_view bytes);

  /// What messages call the file.
  const std::string& name() const { return name_; }

  /// The next bytes, without consuming them: at least `count`, unless the file ends first.
  /// The view lasts until the next `peek` or `seek`.
  std::string_view peek(std::size_t count);
  void consume(std::size_t count) { begin_ += count; }
  /// Consumes any number of bytes. Returns false if the file has fewer.
  bool skip(std::uint64_t count);

  /// The place of the next byte, and a jump. Precondition of `seek`: this is not a pipe.
  std::uint64_t position() const { return offset_ - (end_ - begin_); }
  void seek(std::uint64_t position);

  /// A stream of `size` bytes from `start` on. Precondition: this is not a pipe.
  ByteStream part(std::uint64_t start, std::uint64_t size) const;

  /// How much has been consumed, from 0 to 1; nothing for a pipe.
  std::optional<double> share_read() const;

 private:
  std::string name_;
  std::shared_ptr<const Descriptor> file_;
  std::int64_t origin_;       // where the stream starts in the file; negative for a pipe
  std::uint64_t offset_ = 0;  // in the stream, of the byte after the buffer
  std::uint64_t limit_ = std::numeric_limits<std::uint64_t>::max();  // of the offset
  std::vector<char> buffer_;
  std::size_t begin_ = 0;
  std::size_t end_ = 0;
  bool ended_ = false;
};

/// A file that a user named, or standard input for "-".
class InputFile {
 public:
  /// Throws InputError if it cannot be opened.
  explicit InputFile(const std::string& path);

  const std::string& name() const { return name_; }

  bool is_pipe() const;

  /// A stream from the start. A pipe gives only one, unless it has been spooled or put back.
  ByteStream open();

  /// Keeps `stream`, of which nothing is consumed yet, for the next `open`.
  void put_back(ByteStream stream) { unread_ = std::move(stream); }

  /// If the file is a pipe, copies `stream`, of which nothing is consumed yet, to a temporary
  /// file. From then on every stream starts anew and can seek.
  void spool(ByteStream stream);

 private:
  std::string name_;
  std::shared_ptr<const Descriptor> file_;
  std::optional<ByteStream> unread_;
};

/// `path` alone, or the two that it names as "RE,IM" if no file has its whole name. Relative paths
/// are looked for in `folder`, and come back with it.
std::vector<std::string> split_parts(const std::string& path,
                                     const std::filesystem::path& folder = {});

}  // namespace fftsim
