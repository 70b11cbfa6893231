#include "sim/commands/power/gate_simulator.h"

#include <numeric>

namespace fftsim {

/// Turns one cell into gates and a flip-flop.
class GateSimulator::CellBuilder {
 public:
  CellBuilder(GateSimulator& simulator, const Netlist::Cell& cell)
      : simulator_(simulator), cell_(cell) {
    if (const auto& storage = cell.type->storage) {
      state_ = simulator_.add_net();
      if (storage->is_latch) add_latch(*storage);
    }
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (const auto& function = cell.type->pins[pin].function) add_gate(*function, cell.nets[pin]);
    }
  }

  /// Precondition: all the gates that drive the cell have been added.
  void add_flip_flop() {
    const NetId trigger = net_for(cell_.type->storage->clock);
    const NetId data = net_for(cell_.type->storage->data);
    simulator_.clocked_[trigger].push_back({data, state_});
  }

 private:
  void add_latch(const CellType::Storage& storage) {
    constexpr std::uint64_t kFollowsOrHolds = 0xd8;
    const NetId enable = net_for(storage.clock);
    const NetId data = net_for(storage.data);
    simulator_.gates_.push_back({kFollowsOrHolds, {enable, data, state_}, state_});
  }

  NetId net_of(const std::string& variable) {
    const std::size_t pin = cell_.type->find_pin(variable);
    if (pin < cell_.nets.size()) return cell_.nets[pin];
    if (variable == cell_.type->storage->states[0]) return state_;
    const NetId inverse = simulator_.add_net();
    simulator_.gates_.push_back({1, {state_}, inverse});
    return inverse;
  }

  void add_gate(const LogicFunction& function, NetId output) {
    Gate gate = {function.table, {}, output};
    for (std::size_t i = 0; i < function.variables.size(); ++i)
      gate.inputs.at(i) = net_of(function.variables[i]);
    simulator_.gates_.push_back(gate);
  }

  NetId net_for(const LogicFunction& function) {
    if (function.is_identity()) return net_of(function.variables[0]);
    const NetId output = simulator_.add_net();
    add_gate(function, output);
    return output;
  }

  GateSimulator& simulator_;
  const Netlist::Cell& cell_;
  NetId state_ = Netlist::kZero;
};

GateSimulator::GateSimulator(const Netlist& netlist)
    : clock_(netlist.ports.at(Netlist::kClock).nets.at(0)),
      values_(netlist.nets),
      clocked_(netlist.nets) {
  std::vector<CellBuilder> flip_flops;
  for (const std::uint32_t index : netlist.in_logic_order()) {
    const CellBuilder builder(*this, netlist.cells[index]);
    if (netlist.cells[index].type->is_flip_flop()) flip_flops.push_back(builder);
  }
  for (CellBuilder& builder : flip_flops) builder.add_flip_flop();
  for (const std::vector<FlipFlop>& loads : clocked_) is_trigger_.push_back(loads.empty() ? 0 : 1);

  const auto for_each_input = [&](const auto& visit) {
    for (std::uint32_t index = 0; index < gates_.size(); ++index) {
      for (const NetId net : gates_[index].inputs) {
        if (net > Netlist::kOne && net != gates_[index].output) visit(net, index);
      }
    }
  };
  first_reader_.resize(values_.size() + 1);
  for_each_input([&](NetId net, std::uint32_t) { ++first_reader_[net]; });
  std::partial_sum(first_reader_.begin(), first_reader_.end(), first_reader_.begin());
  readers_.resize(first_reader_.back());
  for_each_input([&](NetId net, std::uint32_t index) { readers_[--first_reader_[net]] = index; });

  values_[Netlist::kOne] = 1;
  toggles_.resize(values_.size());
  pending_.resize((gates_.size() + 63) / 64);
  for (std::size_t index = 0; index < gates_.size(); ++index)
    pending_[index / 64] |= std::uint64_t{1} << index % 64;
  settle();
  risen_.clear();
  clear_toggles();
}

NetId GateSimulator::add_net() {
  values_.push_back(0);
  clocked_.emplace_back();
  return values_.size() - 1;
}

void GateSimulator::flip(NetId net) {
  ++toggles_[net];
  if (((values_[net] ^= 1) & is_trigger_[net]) != 0) risen_.push_back(net);
  for (std::uint32_t i = first_reader_[net]; i < first_reader_[net + 1]; ++i)
    pending_[readers_[i] / 64] |= std::uint64_t{1} << readers_[i] % 64;
}

void GateSimulator::settle() {
  for (std::size_t word = 0; word < pending_.size(); ++word) {
    while (pending_[word] != 0) {
      const Gate& gate = gates_[64 * word + __builtin_ctzll(pending_[word])];
      pending_[word] &= pending_[word] - 1;
      unsigned row = 0;
#pragma GCC unroll 6
      for (std::size_t i = 0; i < gate.inputs.size(); ++i) row |= values_[gate.inputs[i]] << i;
      if ((gate.table >> row & 1) != values_[gate.output]) flip(gate.output);
    }
  }
}

// No gate is evaluated between the loads, so each flip-flop sees its data from before the edge.
void GateSimulator::clock(bool level) {
  set(clock_, level);
  settle();
  std::vector<NetId> triggers;
  triggers.swap(risen_);
  for (const NetId trigger : triggers) {
    for (const FlipFlop& flip_flop : clocked_[trigger]) set(flip_flop.state, value(flip_flop.data));
  }
}

}  // namespace fftsim
