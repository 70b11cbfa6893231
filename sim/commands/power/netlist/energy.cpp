#include "sim/commands/power/netlist/energy.h"

#include <algorithm>
#include <map>

#include "sim/commands/power/netlist/macro_cell.h"

namespace fftsim {

namespace {

/// One cell in a run.
struct CellAccount {
  const Netlist::Cell& cell;
  std::size_t index;
  const Timing& timing;
  const Activity& activity;

  /// The internal energy of a toggle of `pin`, as a mean.
  ///
  /// The cases of a draw are weighted by how often each happened. An output takes their mean for
  /// every edge, but an input takes nothing in a state for which it has no case. What has never
  /// happened between settled values has equal weights.
  double internal_energy(std::size_t pin) const {
    const NetId net = cell.nets[pin];
    const double edges = static_cast<double>(activity.nets[net].toggles) / 2;
    double energy = 0;
    for (const auto& [rises, cases] : cell.type->pins[pin].draws) {
      double weighted = 0;
      double weights = 0;
      double plain = 0;
      for (const auto& [cause, table, event] : cases) {
        const double one = table.within(timing.slew(cell.nets[cause]), timing.load(net));
        const double times =
            event ? static_cast<double>(activity.count(index, *event, rises)) : edges;
        weighted += times * one;
        weights += times;
        plain += one / static_cast<double>(cases.size());
      }
      const bool is_input = pin < cell.type->inputs;
      const double among = is_input ? std::max(weights, edges) : weights;
      energy += (among > 0 ? weighted / among : plain) / 2;
    }
    return energy;
  }

  /// Its inputs and its state are taken to be independent.
  double leakage() const {
    std::vector<double> table = cell.type->leakage;
    for (std::size_t bit = 0; table.size() > 1; ++bit) {
      const NetId net = bit < cell.type->inputs ? cell.nets[bit] : cell.nets.back();
      const double high = static_cast<double>(activity.nets[net].highs) /
                          static_cast<double>(std::max<std::uint64_t>(1, activity.steps));
      for (std::size_t row = 0; row < table.size() / 2; ++row)
        table[row] = (1 - high) * table[2 * row] + high * table[2 * row + 1];
      table.resize(table.size() / 2);
    }
    return table[0];
  }

  bool is_clock_gate() const {
    const std::optional<CellType::Storage>& storage = cell.type->storage;
    const std::uint32_t clocks = storage && storage->is_latch ? storage->clock.support() : 0;
    return clocks != 0 && timing.is_clock[cell.nets[__builtin_ctz(clocks)]];
  }
};

}  // namespace

void BlockCost::add(const BlockCost& other) {
  cells += other.cells;
  clock_gates += other.clock_gates;
  area += other.area;
  leakage_mw += other.leakage_mw;
  logic += other.logic;
  clock += other.clock;
  memory += other.memory;
  glitches += other.glitches;
}

std::vector<BlockCost> block_costs(const Netlist& netlist, const Timing& timing, double volts,
                                   const Activity& activity) {
  std::vector<BlockCost> costs;
  costs.reserve(netlist.blocks.size());
  for (const std::string& name : netlist.blocks) costs.push_back({name});

  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Netlist::Cell& cell = netlist.cells[index];
    const CellAccount account{cell, index, timing, activity};
    const bool is_clock_gate = account.is_clock_gate();
    BlockCost& cost = costs[cell.block];
    ++cost.cells;
    cost.clock_gates += is_clock_gate ? 1 : 0;
    cost.area += cell.type->area;
    cost.leakage_mw += account.leakage();
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      const NetId net = cell.nets[pin];
      const auto [falling, rising] = cell.type->pins[pin].capacitance;
      const double wire = pin < cell.type->inputs ? timing.wire_shares[net] : 0;
      const double each =
          ((falling + rising) / 2 + wire) * volts * volts / 2 + account.internal_energy(pin);
      const bool is_clock = (timing.is_clock[net] && !cell.type->ram) || is_clock_gate;
      double& kind = is_clock                        ? cost.clock
                     : cell.memory != Netlist::kNone ? cost.memory
                                                     : cost.logic;
      const Activity::Net& counts = activity.nets[net];
      kind += static_cast<double>(counts.toggles + counts.glitches) * each;
      cost.glitches += static_cast<double>(counts.glitches) * each;
    }
  }
  return costs;
}

std::vector<MacroUse> macro_uses(const Netlist& netlist, const Activity& activity) {
  std::map<std::uint32_t, MacroUse> by_memory;
  for (std::size_t index = 0; index < netlist.cells.size(); ++index) {
    const Netlist::Cell& cell = netlist.cells[index];
    if (!cell.type->ram) continue;
    const MacroUse first = {netlist.memories[cell.memory], netlist.blocks[cell.block],
                            *cell.type->ram};
    MacroUse& use = by_memory.emplace(cell.memory, first).first->second;
    ++use.count;
    use.reads += activity.count(index, kMacroRead, true);
    use.writes += activity.count(index, kMacroWrite, true);
  }
  std::vector<MacroUse> uses;
  uses.reserve(by_memory.size());
  for (const auto& [memory, use] : by_memory) uses.push_back(use);
  return uses;
}

}  // namespace fftsim
