#include "sim/base/installation.h"

#include <fstream>
#include <sstream>

#include "sim/base/errors.h"

namespace fftsim {
namespace {

std::filesystem::path installed_or(const char* from_program, const std::filesystem::path& built) {
  const std::filesystem::path installed =
      (program_path().parent_path() / from_program).lexically_normal();
  std::error_code ignored;
  return std::filesystem::is_directory(installed, ignored) ? installed : built;
}

}  // namespace

const char* program_version() { return FFTSIM_VERSION; }

std::filesystem::path program_path() { return std::filesystem::read_symlink("/proc/self/exe"); }

std::filesystem::path source_folder() { return installed_or("../share/fftsim", FFTSIM_SOURCE_DIR); }

std::filesystem::path prebuilt_folder() {
  return installed_or("../lib/fftsim", program_path().parent_path() / "rtl");
}

std::string read_source(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  std::ostringstream text;
  if (!(text << file.rdbuf())) {
    throw SystemError(path.string() +
                      ": cannot read this source; the engines systemc and fast run without it");
  }
  return text.str();
}

}  // namespace fftsim
