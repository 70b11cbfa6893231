#include "sim/base/files/temporary.h"

#include <fcntl.h>

#include <cstdlib>
#include <cstring>

#include "sim/base/errors.h"

namespace fftsim {
namespace {

std::string scratch_folder() {
  const char* folder = std::getenv("TMPDIR");
  return folder != nullptr && *folder != 0 ? folder : "/tmp";
}

[[noreturn]] void fail_to_create() {
  throw SystemError(scratch_folder() + ": cannot make a temporary file: " + std::strerror(errno) +
                    "; set TMPDIR to another folder");
}

}  // namespace

Descriptor temporary_file() {
  std::string path = scratch_folder() + "/fftsim-XXXXXX";
  Descriptor file(mkostemp(path.data(), O_CLOEXEC));
  if (!file.is_open() || unlink(path.c_str()) != 0) fail_to_create();
  return file;
}

TemporaryFolder::TemporaryFolder() {
  std::string path = scratch_folder() + "/fftsim-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) fail_to_create();
  path_ = std::filesystem::absolute(path);
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace fftsim
