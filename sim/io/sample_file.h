#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "sim/base/files/input_file.h"
#include "sim/io/shape.h"
#include "sim/io/value_reader.h"

namespace fftsim {

/// Every file that reading the samples of `path` opens.
std::vector<std::string> files_behind(const std::string& path);

/// The samples that a user has named, and how to read them. Copies share the open files, since a
/// pipe cannot be opened twice. Errors are InputError.
class SampleFile {
 public:
  explicit SampleFile(const std::string& path);

  const std::string& path() const { return path_; }
  /// What messages call it.
  std::string name() const;

  /// From the first sample on. A pipe gives only one reader, unless it has been spooled.
  std::unique_ptr<ValueReader> read() const;
  void spool() const;
  bool is_pipe() const;

  /// By its own name. Like `shape`, it leaves a pipe unread.
  std::string found_format() const;
  /// The axes of an image or an array; none for any other file.
  Shape shape() const;

  std::string format;  ///< empty to find it
  Layout layout;

 private:
  std::string path_;
  std::vector<std::shared_ptr<InputFile>> parts_;
};

}  // namespace fftsim
