#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "sim/base/cache.h"
#include "sim/commands/power/liberty/cell_library.h"
#include "sim/commands/power/synthesis/circuit.h"

namespace fftsim {

struct RamSettings {
  static constexpr std::size_t kLeastMacroBits = 4096;

  bool uses_macros = true;
  std::vector<RamMacro> macros;  ///< none for the model

  bool wants_macro(std::size_t bits) const { return uses_macros && bits >= kLeastMacroBits; }
};

/// How one RAM of a circuit is built: from rows and columns of one macro, or from flip-flops.
class MemoryPlan {
 public:
  MemoryPlan(const Circuit::Cell& ram, const RamSettings& settings, const CellLibrary& library);

  std::size_t words() const { return words_; }
  std::size_t bits() const { return bits_; }
  const std::optional<RamMacro>& macro() const { return macro_; }
  /// Why it is of flip-flops in spite of its size; or empty.
  const std::string& obstacle() const { return obstacle_; }

  /// Adds what gates.ys needs for it.
  void add_rules(BuildInputs& files, std::set<std::string>& conditions) const;

 private:
  std::size_t rows(const RamMacro& macro) const { return (words_ - 1) / macro.words + 1; }
  std::size_t columns(const RamMacro& macro) const { return (bits_ - 1) / macro.bits + 1; }

  std::size_t words_;
  std::size_t bits_;
  bool is_plain_;
  std::optional<RamMacro> macro_;
  std::string obstacle_;
};

}  // namespace fftsim
