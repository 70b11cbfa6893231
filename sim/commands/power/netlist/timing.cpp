#include "sim/commands/power/netlist/timing.h"

#include <algorithm>

namespace fftsim {

namespace {

constexpr double kNever = -1e9;  // the arrival at a net that is constant

/// Of each net's falling and rising edge, in ns.
struct NetEdges {
  std::vector<std::array<double, 2>> arrivals;
  std::vector<std::array<double, 2>> slews;
};

/// A path ends at the data of a latch, and does not go through it.
bool starts_arcs(const CellType& type, std::size_t input) {
  return !type.storage || type.storage->clock.reads(input);
}

/// The nets marked `is_ideal` change at time 0, and take no time to.
NetEdges propagate(const Netlist& netlist, const std::vector<std::array<double, 2>>& loads,
                   const std::vector<bool>& is_ideal, const std::vector<std::uint32_t>& order) {
  NetEdges edges;
  auto& [arrivals, slews] = edges;
  arrivals.resize(netlist.nets);
  slews.resize(netlist.nets);
  arrivals[Netlist::kZero] = arrivals[Netlist::kOne] = {kNever, kNever};
  for (const std::uint32_t index : order) {
    const Netlist::Cell& cell = netlist.cells[index];
    for (std::size_t pin = cell.type->inputs; pin < cell.nets.size(); ++pin) {
      const NetId net = cell.nets[pin];
      if (is_ideal[net]) continue;
      arrivals[net] = {kNever, kNever};
      for (const CellPin::Arc& arc : cell.type->pins[pin].arcs) {
        if (!starts_arcs(*cell.type, arc.from)) continue;
        const NetId from = cell.nets[arc.from];
        const int before = arc.from_rises ? 1 : 0;
        const int after = arc.rises ? 1 : 0;
        const double slew = slews[from][before];
        const double load = loads[net][after];
        slews[net][after] = std::max(slews[net][after], arc.slew.at(slew, load));
        arrivals[net][after] =
            std::max(arrivals[net][after], arrivals[from][before] + arc.delay.at(slew, load));
      }
    }
  }
  return edges;
}

}  // namespace

Timing::Timing(const Netlist& netlist, const WireLoad* wires)
    : is_clock(netlist.clock_nets()), wire_shares(netlist.nets), loads(netlist.nets) {
  std::vector<std::uint32_t> fanouts(netlist.nets);
  std::vector<std::array<double, 2>> most_loads(netlist.nets);
  for (const Netlist::Cell& cell : netlist.cells) {
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      const NetId net = cell.nets[pin];
      fanouts[net] += pin < cell.type->inputs ? 1 : 0;
      for (const int edge : {0, 1}) {
        loads[net][edge] += cell.type->pins[pin].capacitance[edge];
        most_loads[net][edge] += cell.type->pins[pin].most_capacitance[edge];
      }
    }
  }
  for (NetId net = 0; wires != nullptr && net < netlist.nets; ++net) {
    const double wire = wires->picofarads(fanouts[net]);
    wire_shares[net] = wire / std::max(1U, fanouts[net]);
    for (double& load : loads[net]) load += wire;
    for (double& load : most_loads[net]) load += wire;
  }

  // The clock's tree goes first, since the slews of the flip-flops depend on it.
  std::vector<std::uint32_t> order = netlist.in_logic_order();
  std::stable_partition(order.begin(), order.end(), [&](std::uint32_t index) {
    const Netlist::Cell& cell = netlist.cells[index];
    return is_clock[cell.nets[cell.type->inputs]];
  });
  slews = propagate(netlist, loads, std::vector<bool>(netlist.nets), order).slews;
  const NetEdges ideal = propagate(netlist, most_loads, is_clock, order);

  const auto end_at = [&](NetId net, const CellPin& pin, const std::string& block) {
    for (const int edge : {0, 1}) {
      double setup = pin.setups[edge].empty() ? 0 : kNever;
      for (const LookupTable& table : pin.setups[edge])
        setup = std::max(setup, table.within(ideal.slews[net][edge], 0));
      if (is_clock[net] || ideal.arrivals[net][edge] + setup <= path_ns) continue;
      path_ns = ideal.arrivals[net][edge] + setup;
      path_block = block;
    }
  };
  for (const Netlist::Cell& cell : netlist.cells) {
    for (std::size_t pin = 0; cell.type->holds_state() && pin < cell.type->inputs; ++pin)
      end_at(cell.nets[pin], cell.type->pins[pin], netlist.blocks[cell.block]);
  }
  for (const auto& [name, port] : netlist.ports) {
    for (const NetId net : port.nets) end_at(net, {}, name);
  }
}

}  // namespace fftsim
