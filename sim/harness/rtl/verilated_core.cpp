#include "sim/harness/rtl/verilated_core.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include <algorithm>

#include "sim/base/errors.h"
#include "sim/base/text.h"

namespace fftsim {
namespace {

/// The library stays loaded, since Verilator's runtime leaves thread-local state behind.
const FftsimBridge& open_bridge(const std::filesystem::path& path) {
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  void* entry = library == nullptr ? nullptr : dlsym(library, "fftsim_bridge");
  if (entry == nullptr) {
    throw SystemError(fmt::format(
        "cannot load compiled RTL: {}; delete that file to have it built again", dlerror()));
  }
  return *reinterpret_cast<decltype(&fftsim_bridge)>(entry)();
}

}  // namespace

VerilatedCore::VerilatedCore(const std::filesystem::path& library, int seed,
                             const std::string& folder)
    : bridge_(open_bridge(library)), model_(bridge_.create(seed, folder.c_str()), bridge_.destroy) {
  bridge_.list_variables(
      model_.get(),
      [](void* self, const FftsimVariable* variable) {
        static_cast<VerilatedCore*>(self)->variables_[variable->name] = *variable;
      },
      this);
}

std::vector<std::string> VerilatedCore::files_read() const {
  std::vector<std::string> paths;
  while (const char* const path = bridge_.file_read(paths.size())) paths.emplace_back(path);
  return paths;
}

void VerilatedCore::fail(const char* trouble, std::int64_t clock) {
  if (std::string_view(trouble).find(": $readmem") != std::string_view::npos)
    throw InputError(trouble);
  throw Error(kCheckFailed, clock < 0 ? fmt::format("{} during the reset", trouble)
                                      : fmt::format("{} at clock {}", trouble, clock));
}

std::vector<Net> VerilatedCore::nets(const std::string& top) const {
  const std::string prefix = "TOP." + top + ".";
  std::vector<Net> all;
  for (const auto& [path, variable] : variables_) {
    if (!starts_with(path, prefix) || variable.elements > kMostNetWords) continue;
    std::vector<std::string> scopes = split(path.substr(prefix.size()), '.');
    const std::string name = scopes.back();
    scopes.pop_back();
    for (std::size_t i = 0; i < variable.elements; ++i) {
      all.push_back({scopes, variable.elements > 1 ? fmt::format("{}[{}]", name, i) : name,
                     static_cast<const std::uint8_t*>(variable.data) + i * variable.element_bytes,
                     variable.width});
    }
  }
  std::stable_sort(all.begin(), all.end(),
                   [](const Net& a, const Net& b) { return a.scopes < b.scopes; });
  return all;
}

}  // namespace fftsim
