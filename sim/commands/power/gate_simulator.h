#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "sim/commands/power/netlist.h"

namespace fftsim {

/// Simulates a netlist without delays, and counts the toggles of each net between settled values.
/// It evaluates only the gates whose inputs have changed. All state starts at zero.
class GateSimulator {
 public:
  explicit GateSimulator(const Netlist& netlist);

  bool value(NetId net) const { return values_[net] != 0; }
  const std::vector<std::uint64_t>& toggles() const { return toggles_; }
  void clear_toggles() { toggles_.assign(toggles_.size(), 0); }

  /// Changes an input. It takes effect with the next `settle`.
  void set(NetId net, bool value) {
    if (value != this->value(net)) flip(net);
  }
  void settle();

  /// Gives the clock a new level, and loads the flip-flops that this triggers. Their outputs take
  /// effect with the next `settle`, together with any inputs that are set until then.
  void clock(bool level);

 private:
  struct Gate {
    std::uint64_t table;
    std::array<NetId, LogicFunction::kMostVariables> inputs;
    NetId output;
  };

  struct FlipFlop {
    NetId data;
    NetId state;
  };

  class CellBuilder;

  NetId add_net();
  void flip(NetId net);

  NetId clock_;
  std::vector<std::uint8_t> values_;
  std::vector<std::uint64_t> toggles_;
  std::vector<Gate> gates_;                     // each after those that it reads
  std::vector<std::uint64_t> pending_;          // a bit for each gate
  std::vector<std::uint32_t> readers_;          // gates, by the net that they read
  std::vector<std::uint32_t> first_reader_;     // of each net
  std::vector<std::vector<FlipFlop>> clocked_;  // by the net whose rise loads them
  std::vector<std::uint8_t> is_trigger_;
  std::vector<NetId> risen_;
};

}  // namespace fftsim
