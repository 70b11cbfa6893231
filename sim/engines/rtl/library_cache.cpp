#include "sim/engines/rtl/library_cache.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <cstdlib>
#include <cstring>
#include <future>

#include "models/fixed/word.h"
#include "sim/engines/rtl/verilator.h"
#include "sim/support/descriptor.h"
#include "sim/support/errors.h"
#include "sim/support/stopwatch.h"
#include "sim/support/text.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

/// FNV-1a of 128 bits.
std::string digest(std::string_view text) {
  constexpr Uint128 kPrime = (Uint128{1} << 88) + 0x13b;
  Uint128 hash = Uint128{0x6c62272e07bb0142} << 64 | 0x62b821756295c58d;
  for (const unsigned char byte : text) hash = (hash ^ byte) * kPrime;
  return fmt::format("{:032x}", hash);
}

std::string library_name(const std::string& module, const BuildInputs& inputs,
                         std::string identity) {
  for (const auto& [name, text] : inputs)
    identity += fmt::format("\n{} {}\n{}", name, text.size(), text);
  return fmt::format("{}-{}.so", module, digest(identity));
}

fs::path prebuilt_folder() { return fs::read_symlink("/proc/self/exe").parent_path() / "rtl"; }

fs::path cache_folder() {
  const char* cache = std::getenv("XDG_CACHE_HOME");
  if (cache != nullptr && *cache != 0) return fs::absolute(cache) / "fftsim";
  const char* home = std::getenv("HOME");
  if (home != nullptr && *home != 0) return fs::absolute(home) / ".cache/fftsim";
  throw SystemError("there is nowhere to keep compiled RTL; set XDG_CACHE_HOME to a folder");
}

/// Has `build(folder)` make the file `product` in a scratch folder, and moves that to `target`,
/// unless it is there. A lock makes other processes wait for the result rather than repeat it.
template <class Build>
void make_once(const fs::path& target, const std::string& product, const Build& build) {
  if (fs::exists(target)) return;
  fs::create_directories(target.parent_path());
  const fs::path lock_path = target.string() + ".lock";
  const Descriptor lock(open(lock_path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!lock.is_open() || flock(lock.get(), LOCK_EX) != 0) {
    throw fs::filesystem_error("lock", lock_path, std::error_code(errno, std::generic_category()));
  }
  if (fs::exists(target)) return;

  // The tools of a run that was killed may still be writing to its folder.
  const fs::path scratch = target.string() + ".work";
  const fs::path folder = scratch / std::to_string(getpid());
  std::error_code ignored;
  fs::remove_all(scratch, ignored);
  fs::create_directories(folder);
  try {
    build(folder);
    fs::rename(folder / product, target);
  } catch (...) {
    fs::remove_all(scratch, ignored);
    throw;
  }
  fs::remove_all(scratch, ignored);
}

fs::path runtime_object(const Toolchain& tools, const fs::path& folder) {
  const std::string name = "runtime-" + digest(tools.identity()) + ".o";
  if (fs::exists(prebuilt_folder() / name)) return prebuilt_folder() / name;
  make_once(folder / name, "runtime.o",
            [&](const fs::path& scratch) { tools.build_runtime(scratch); });
  return folder / name;
}

void make_library(const std::string& module, const BuildInputs& inputs, const Toolchain& tools,
                  const fs::path& library) {
  make_once(library, "core.so", [&](const fs::path& folder) {
    const Stopwatch watch;
    const auto progress = [&](const std::string& step) {
      tell(fmt::format("building the RTL of {}: {}", module, step));
    };
    auto runtime = std::async(std::launch::async, runtime_object, tools, library.parent_path());
    progress("1/2 Verilator");
    Toolchain::verilate(inputs, folder);
    progress("2/2 C++ compiler");
    tools.compile(folder);
    tools.link(folder, runtime.get());
    progress(fmt::format("done in {:.0f} s, and kept for later runs", watch.seconds()));
  });
}

}  // namespace

fs::path rtl_library(const std::string& module, const BuildInputs& inputs) {
  try {
    fs::path library = prebuilt_folder() / library_name(module, inputs, "");
    if (fs::exists(library)) return library;
    const Toolchain tools;
    library = cache_folder() / library_name(module, inputs, tools.identity());
    make_library(module, inputs, tools, library);
    return library;
  } catch (const fs::filesystem_error& error) {
    throw SystemError(
        fmt::format("{}: cannot keep compiled RTL here: {}; set XDG_CACHE_HOME to "
                    "another folder",
                    error.path1().string(), error.code().message()));
  }
}

void prebuild_rtl_library(const RtlTop& top) {
  const BuildInputs inputs = build_inputs(top);
  const fs::path library = prebuilt_folder() / library_name(top.module, inputs, "");
  if (!fs::exists(library)) make_library(top.module, inputs, Toolchain(), library);
}

}  // namespace fftsim
