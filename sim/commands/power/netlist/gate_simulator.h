#pragma once

#include <cstdint>
#include <vector>

#include "sim/commands/power/netlist/macro_model.h"

namespace fftsim {

/// Simulates a netlist without delays, for 64 steps at once. All state starts at zero.
///
/// A cell that is in no loop is evaluated once for all the steps. The cells of a loop are evaluated
/// until nothing changes; each turn gets at least one more clock right.
class GateSimulator {
 public:
  explicit GateSimulator(const Netlist& netlist);

  const Waves& waves() const { return waves_; }
  void set(NetId input, Steps values) { waves_.values[input] = values; }
  /// Throws InputError if a loop of gates never settles.
  void settle();
  /// Goes on to the next 64 steps. Every net holds its last value until it is set or settled.
  void advance();

 private:
  struct Gate {
    const CellType* type;
    std::uint32_t first_pin;
    std::uint32_t macro;
    std::uint32_t cell;
  };
  /// A range of the gates.
  struct Loop {
    std::uint32_t first;
    std::uint32_t end;
  };

  /// Returns whether an output has changed.
  bool evaluate(const Gate& gate);
  Steps stored(const CellType& type, const NetId* nets, const Steps* values) const;
  void settle(const Loop& loop);

  const Netlist& netlist_;
  Waves waves_;
  std::vector<Gate> gates_;  // each after those that it reads, outside loops
  std::vector<NetId> pins_;
  std::vector<Loop> loops_;
  std::vector<MacroModel> macros_;
  Graph readers_;  // of each gate, within its loop
  std::vector<std::uint8_t> is_pending_;
};

}  // namespace fftsim
