#pragma once

#include <string>
#include <vector>

#include "sim/commands/power/synthesis/cell_choice.h"
#include "sim/commands/power/synthesis/elaboration.h"
#include "sim/commands/power/synthesis/joined_sets.h"
#include "sim/commands/power/synthesis/memory_plan.h"
#include "sim/commands/power/synthesis/parts.h"

namespace fftsim {

/// Puts the mapped parts of a circuit together.
class NetlistBuilder {
 public:
  NetlistBuilder(const Elaboration& design, const Circuit& circuit, const CellChoice& choice);

  /// The path of a RAM in the RTL.
  std::string name_of_ram(const Part& part) const;
  /// `plan` is null unless the part is a RAM. Throws InputError for a cell that is not mapped.
  void add(const Part& part, const Circuit& mapped, const MemoryPlan* plan);
  /// With its buffer trees.
  Netlist finish();

 private:
  const CellType& type_of(const Circuit::Cell& cell, std::uint32_t block) const;

  const Circuit& circuit_;
  const CellChoice& choice_;
  std::vector<std::uint32_t> blocks_;  // of each instance
  JoinedSets nets_;
  Netlist netlist_;
};

}  // namespace fftsim
