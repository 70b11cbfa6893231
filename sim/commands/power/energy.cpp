#include "sim/commands/power/energy.h"

namespace fftsim {
namespace {

/// Of one toggle.
double internal_energy(const Netlist::Cell& cell, std::size_t pin, const Timing& timing) {
  const std::vector<CellPin::Energy>& energies = cell.type->pins[pin].energies;
  double sum = 0;
  for (const auto& [cause, table] : energies)
    sum += table.within(timing.slew(cell.nets[cause]), timing.loads[cell.nets[pin]]);
  return energies.empty() ? 0 : sum / static_cast<double>(energies.size());
}

}  // namespace

void BlockCost::add(const BlockCost& other) {
  cells += other.cells;
  area += other.area;
  logic += other.logic;
  clock += other.clock;
  memory += other.memory;
}

std::vector<BlockCost> block_costs(const Netlist& netlist, const Timing& timing, double volts,
                                   const std::vector<std::uint64_t>& toggles) {
  const std::vector<bool> is_clock = netlist.clock_nets();
  std::vector<BlockCost> costs;
  costs.reserve(netlist.blocks.size());
  for (const std::string& name : netlist.blocks) costs.push_back({name});
  for (const Netlist::Cell& cell : netlist.cells) {
    BlockCost& cost = costs[cell.block];
    ++cost.cells;
    cost.area += cell.type->area;
    const bool in_clock_gate = cell.type->storage && cell.type->storage->is_latch;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      const NetId net = cell.nets[pin];
      double& kind = is_clock[net] || in_clock_gate ? cost.clock
                     : cell.in_memory               ? cost.memory
                                                    : cost.logic;
      const double charging = cell.type->pins[pin].capacitance * volts * volts / 2;
      kind += static_cast<double>(toggles[net]) * (charging + internal_energy(cell, pin, timing));
    }
  }
  return costs;
}

}  // namespace fftsim
