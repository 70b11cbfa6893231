#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/harness/engines/model.h"
#include "sim/harness/rtl/bridge.h"

namespace fftsim {

/// An instance of compiled RTL, and the variables that it shows.
class VerilatedCore {
 public:
  /// Arrays of more words are no nets: they are memories or tables.
  static constexpr std::size_t kMostNetWords = 256;

  /// State starts at zero, or with a `seed` other than 0, at random. Files that the RTL reads are
  /// relative to `folder`. Throws SystemError.
  VerilatedCore(const std::filesystem::path& library, int seed, const std::string& folder = ".");

  /// Throws an Error, which names `clock`, if an assertion fails or the RTL ends the simulation.
  /// A table that `$readmemh` rejects is an InputError.
  void evaluate(std::int64_t clock) {
    if (const char* const trouble = bridge_.evaluate(model_.get())) fail(trouble, clock);
  }

  /// The first file that the RTL could not open; or null.
  const char* missing_file() const { return bridge_.missing_file(); }
  std::vector<std::string> files_read() const;

  /// By their full names, such as "TOP.fftsim_prime.combiner.valid_q".
  const std::map<std::string, FftsimVariable>& variables() const { return variables_; }

  /// All that it shows in the module `top` and below.
  std::vector<Net> nets(const std::string& top) const;

 private:
  [[noreturn]] static void fail(const char* trouble, std::int64_t clock);

  const FftsimBridge& bridge_;
  std::unique_ptr<void, void (*)(void*)> model_;
  std::map<std::string, FftsimVariable> variables_;
};

}  // namespace fftsim
