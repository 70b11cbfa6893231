#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "sim/base/files/output_file.h"

namespace fftsim {

/// The folder of an export. A hidden file in it lists what the export wrote, so that the next one
/// can replace those files and leave the user's own.
class ExportFolder {
 public:
  /// Throws InputError unless `path` is new, empty or an earlier export.
  explicit ExportFolder(std::filesystem::path path);
  ExportFolder(const ExportFolder&) = delete;
  ExportFolder& operator=(const ExportFolder&) = delete;
  /// Without `publish`, it leaves things as they were.
  ~ExportFolder();

  /// Throws InputError if the user has a file of that name there, and SystemError.
  OutputFile& add(const std::string& name);
  void publish();

  const std::set<std::string>& names() const { return names_; }

 private:
  void create_folders(const std::filesystem::path& folder);

  std::filesystem::path path_;
  std::set<std::string> earlier_;
  std::set<std::string> names_;
  std::vector<std::filesystem::path> created_;
  OutputFiles files_;
};

}  // namespace fftsim
