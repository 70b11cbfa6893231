// Scratch space in $TMPDIR. Errors are SystemError.
#pragma once

#include <filesystem>
#include <string>

#include "sim/base/files/descriptor.h"

namespace fftsim {

/// A file that has no name, and so is gone however the program ends.
Descriptor temporary_file();

/// A private folder, which is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace fftsim
