#include "sim/harness/rtl/library_cache.h"

#include <fmt/format.h>

#include <future>
#include <set>

#include "sim/base/stopwatch.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

namespace fs = std::filesystem;

std::string library_name(const std::string& module, const BuildInputs& inputs,
                         const std::string& identity) {
  return fmt::format("{}-{}.so", module, digest(identity, inputs));
}

fs::path runtime_object(const Toolchain& tools, const fs::path& folder) {
  const std::string name = "runtime-" + digest(tools.identity()) + ".o";
  if (fs::exists(prebuilt_folder() / name)) return prebuilt_folder() / name;
  make_once(folder / name, "runtime.o",
            [&](const fs::path& scratch) { tools.build_runtime(scratch); });
  return folder / name;
}

/// Only a build folder has these: they are too large to install or to keep in a user's cache.
fs::path precompiled_headers(const Toolchain& tools) {
  return prebuilt_folder() / ("headers-" + digest(tools.identity()));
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
    tools.verilate(inputs, folder);
    progress("2/2 C++ compiler");
    tools.compile(folder, precompiled_headers(tools));
    tools.link(folder, runtime.get());
    progress(fmt::format("done in {:.0f} s, and kept for later runs", watch.seconds()));
  });
}

}  // namespace

fs::path rtl_library(const std::string& module, const BuildInputs& inputs) {
  fs::path library = prebuilt_folder() / library_name(module, inputs, "");
  if (fs::exists(library)) return library;
  const Toolchain tools;
  library = cache_folder() / library_name(module, inputs, tools.identity());
  make_library(module, inputs, tools, library);
  return library;
}

void prebuild_rtl_libraries(const std::vector<RtlTop>& tops) {
  const Toolchain tools;
  tools.precompile_headers(precompiled_headers(tools));
  std::set<fs::path> current = {precompiled_headers(tools),
                                runtime_object(tools, prebuilt_folder())};
  for (const RtlTop& top : tops) {
    const BuildInputs inputs = build_inputs(top);
    const fs::path library = prebuilt_folder() / library_name(top.module, inputs, "");
    make_library(top.module, inputs, tools, *current.insert(library).first);
  }
  for (const fs::directory_entry& entry : fs::directory_iterator(prebuilt_folder())) {
    if (current.count(entry) == 0) fs::remove_all(entry);
  }
}

}  // namespace fftsim
