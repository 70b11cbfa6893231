#include "sim/base/cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <xxhash.h>

#include <algorithm>
#include <cstdlib>
#include <cstring>
#include <fstream>
#include <sstream>

#include "sim/base/errors.h"
#include "sim/base/files/descriptor.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

std::string seal_of(std::string_view bytes) { return "\nsealed " + digest(bytes) + "\n"; }

std::string bytes_in(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

void seal(const fs::path& product) {
  const Descriptor file(open(product.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  if (!file.is_open() || !file.write_all(seal_of(bytes_in(product))))
    throw fs::filesystem_error("seal", product, std::error_code(errno, std::generic_category()));
}

void make_under_lock(const fs::path& target, const std::string& product,
                     const std::function<void(const fs::path&)>& build) {
  fs::create_directories(target.parent_path());
  const fs::path lock_path = target.string() + ".lock";
  const Descriptor lock(open(lock_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!lock.is_open() || flock(lock.get(), LOCK_EX) != 0) {
    throw fs::filesystem_error("lock", lock_path, std::error_code(errno, std::generic_category()));
  }
  if (read_sealed(target)) return;

  // The tools of a run that was killed may still be writing to its folder.
  const fs::path scratch = target.string() + ".work";
  const fs::path folder = scratch / std::to_string(getpid());
  std::error_code ignored;
  fs::remove_all(scratch, ignored);
  fs::create_directories(folder);
  try {
    build(folder);
    seal(folder / product);
    fs::rename(folder / product, target);
  } catch (...) {
    fs::remove_all(scratch, ignored);
    throw;
  }
  fs::remove_all(scratch, ignored);
}

}  // namespace

void write_inputs(const BuildInputs& inputs, const fs::path& folder) {
  for (const auto& [name, text] : inputs) {
    const fs::path path = folder / name;
    std::error_code ignored;
    fs::create_directories(path.parent_path(), ignored);
    Descriptor file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
    if (!file.is_open() || !file.write_all(text) || !file.close())
      throw SystemError(fmt::format("{}: cannot write: {}", path.string(), std::strerror(errno)));
  }
}

std::string digest(std::string_view text, const BuildInputs& inputs) {
  std::string all(text);
  for (const auto& [name, bytes] : inputs)
    all += fmt::format("\n{} {}\n{}", name, bytes.size(), bytes);
  const XXH128_hash_t hash = XXH3_128bits(all.data(), all.size());
  return fmt::format("{:016x}{:016x}", hash.high64, hash.low64);
}

fs::path cache_folder() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache != 0) return fs::absolute(cache) / "fftsim";
  const char* home = std::getenv("HOME");
  if (home != nullptr && *home != 0) return fs::absolute(home) / ".cache/fftsim";
  throw SystemError("there is nowhere to keep compiled RTL; set XDG_CACHE_HOME to a folder");
}

std::optional<std::string> read_sealed(const fs::path& target) {
  std::string bytes = bytes_in(target);
  const std::size_t length = bytes.size() - std::min(bytes.size(), seal_of("").size());
  if (bytes.substr(length) != seal_of(std::string_view(bytes).substr(0, length)))
    return std::nullopt;
  bytes.resize(length);
  return bytes;
}

void make_once(const fs::path& target, const std::string& product,
               const std::function<void(const fs::path&)>& build) {
  try {
    if (!read_sealed(target)) make_under_lock(target, product, build);
  } catch (const fs::filesystem_error& error) {
    throw SystemError(
        fmt::format("{}: cannot keep compiled RTL here: {}; set XDG_CACHE_HOME to another folder",
                    error.path1().string(), error.code().message()));
  }
}

}  // namespace fftsim
