#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/engines/rtl/bridge.h"
#include "sim/waves/traced_scope.h"

namespace fftsim {

/// An instance of compiled RTL, and the variables that it shows.
class VerilatedCore {
 public:
  /// Arrays of more words are no nets: they are memories or tables.
  static constexpr std::size_t kMostNetWords = 256;

  /// State starts at zero, or with a `seed` other than 0, at random. Throws SystemError.
  VerilatedCore(const std::filesystem::path& library, int seed);

  /// Returns false once an assertion has failed.
  bool evaluate() { return bridge_.evaluate(model_.get()); }

  /// By their full names, such as "TOP.fftsim_prime.combiner.valid_q".
  const std::map<std::string, FftsimVariable>& variables() const { return variables_; }

  /// All that it shows in the module `top` and below.
  std::vector<Net> nets(const std::string& top) const;

 private:
  const FftsimBridge& bridge_;
  std::unique_ptr<void, void (*)(void*)> model_;
  std::map<std::string, FftsimVariable> variables_;
};

}  // namespace fftsim
