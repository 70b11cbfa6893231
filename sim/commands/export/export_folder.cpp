#include "sim/commands/export/export_folder.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <utility>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

constexpr const char* kManifest = ".fftsim-export";

bool stays_inside(const fs::path& name) {
  return name.is_relative() && std::count(name.begin(), name.end(), "..") == 0;
}

}  // namespace

ExportFolder::ExportFolder(fs::path path) : path_(std::move(path)) {
  std::ifstream manifest(path_ / kManifest);
  for (std::string line; std::getline(manifest, line);) {
    if (stays_inside(trimmed(line))) earlier_.emplace(trimmed(line));
  }
  if (!manifest.is_open() && !is_vacant(path_)) {
    throw InputError(path_.string() +
                     ": this exists, and fftsim export did not write it; name another --dir");
  }
}

ExportFolder::~ExportFolder() {
  files_ = {};
  std::error_code ignored;
  for (auto folder = created_.rbegin(); folder != created_.rend(); ++folder)
    fs::remove(*folder, ignored);
}

void ExportFolder::create_folders(const fs::path& folder) {
  fs::path so_far;
  for (const fs::path& part : folder) {
    if (fs::is_directory(so_far /= part)) continue;
    create_folder(so_far);
    created_.push_back(so_far);
  }
}

OutputFile& ExportFolder::add(const std::string& name) {
  const fs::path path = path_ / name;
  create_folders(path.parent_path());
  if (earlier_.count(name) == 0 && fs::exists(path)) {
    throw InputError(path.string() +
                     ": fftsim export did not write this file; move it, or name another --dir");
  }
  names_.insert(name);
  return files_.add(path);
}

void ExportFolder::publish() {
  files_.add(path_ / kManifest).write(fmt::format("{}\n", fmt::join(names_, "\n")));
  files_.publish();
  created_.clear();
  for (const std::string& name : earlier_) {
    if (name.empty() || names_.count(name) != 0) continue;
    std::error_code ignored;
    fs::remove(path_ / name, ignored);
    fs::remove((path_ / name).parent_path(), ignored);  // if that leaves it empty
  }
}

}  // namespace fftsim
