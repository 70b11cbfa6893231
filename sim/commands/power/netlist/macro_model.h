#pragma once

#include <cstdint>
#include <vector>

#include "sim/commands/power/netlist/macro_cell.h"
#include "sim/commands/power/netlist/waves.h"

namespace fftsim {

/// The words of one RAM macro in a gate simulation. A read holds its data until the next.
class MacroModel {
 public:
  explicit MacroModel(const Netlist::Cell& cell);

  /// Runs the 64 steps, in place of any earlier try. Returns whether an output has changed.
  bool evaluate(Waves& waves);
  /// Makes the last try final.
  void advance() { overwritten_.clear(); }

 private:
  /// 64 bits of a word.
  struct Slice {
    std::size_t place;
    std::uint64_t bits;
  };

  std::uint64_t gather(const Waves& waves, std::size_t pin, std::size_t count, int step) const;

  const Netlist::Cell& cell_;
  const RamMacro& ram_;
  MacroPins pins_;
  std::size_t slices_;  // in a word
  std::vector<std::uint64_t> words_;
  std::vector<Slice> overwritten_;
};

}  // namespace fftsim
