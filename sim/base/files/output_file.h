#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/files/descriptor.h"

namespace fftsim {

/// A file that appears whole or not at all. Until `publish` it has no name, so that even a kill
/// leaves nothing; where a file system cannot do that, as NFS, it has a hidden one, which the next
/// writer in that folder removes. A device or a pipe is written directly. Errors are SystemError.
class OutputFile {
 public:
  explicit OutputFile(const std::string& path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  const std::string& name() const { return name_; }
  /// Whether it is neither a device nor a pipe. Precondition: it is not yet published.
  bool is_regular() const { return lock_.is_open(); }

  void write(std::string_view bytes) {
    buffer_.append(bytes);
    if (buffer_.size() >= kBufferBytes) flush();
  }

  /// Replaces the first bytes, for a header that says how long the file became.
  void rewrite_start(std::string_view bytes);

  void close();
  void publish();

 private:
  static constexpr std::size_t kBufferBytes = 1 << 18;

  void flush();
  /// Finds a hidden name that `create(name)` can make.
  void name_draft(const std::function<bool(const char*)>& create);
  [[noreturn]] void fail() const;

  std::string name_;
  std::filesystem::path target_;
  std::string draft_;  // its hidden name, while it has one
  Descriptor file_;
  Descriptor lock_;  // of a regular file, which tells others that its draft is in use
  std::string buffer_;
};

/// The files of one command. None replaces an earlier file until all are written.
class OutputFiles {
 public:
  OutputFile& add(const std::string& path);
  /// Null for an empty path.
  OutputFile* add_if_named(const std::string& path) { return path.empty() ? nullptr : &add(path); }
  bool has(const std::string& path) const;
  /// Leaves what was there before. Nothing may write to it afterwards.
  void drop(const std::string& path);
  void publish();

 private:
  std::vector<std::unique_ptr<OutputFile>> files_;
};

/// Whether it is "-", or the pipe or file that standard output goes to.
bool is_standard_output(const std::string& path);

/// Whether two paths name the same regular file, or would once it is written.
bool same_file(const std::string& a, const std::string& b);

/// With its parents, unless it is there.
void create_folder(const std::filesystem::path& path);

/// Whether `path` is free for a new folder: there is nothing, or a folder with drafts at most.
bool is_vacant(const std::filesystem::path& path);

/// Makes an interrupt or a termination remove the files that are not yet published.
void remove_drafts_on_signals();

}  // namespace fftsim
