#include "sim/commands/power/timing.h"

#include <algorithm>

namespace fftsim {
namespace {

constexpr double kNever = -1e9;  // the arrival at a net that is constant

/// Of each net's falling and rising edge, in ns.
struct Edges {
  std::vector<std::array<double, 2>> arrivals;
  std::vector<std::array<double, 2>> slews;
};

/// The nets marked `is_ideal` change at time 0, and take no time to.
Edges propagate(const Netlist& netlist, const std::vector<double>& loads,
                const std::vector<bool>& is_ideal) {
  Edges edges;
  auto& [arrivals, slews] = edges;
  arrivals.resize(netlist.nets);
  slews.resize(netlist.nets);
  arrivals[Netlist::kZero] = arrivals[Netlist::kOne] = {kNever, kNever};

  // Flip-flops come first in this order, so only a second pass knows the slews of their clocks.
  const std::vector<std::uint32_t> order = netlist.in_logic_order();
  for (std::size_t step = 0; step < 2 * order.size(); ++step) {
    const Netlist::Cell& cell = netlist.cells[order[step % order.size()]];
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      const NetId net = cell.nets[pin];
      if (!cell.type->pins[pin].is_output || is_ideal[net]) continue;
      arrivals[net] = {kNever, kNever};
      slews[net] = {};
      for (const CellPin::Arc& arc : cell.type->pins[pin].arcs) {
        const NetId from = cell.nets[arc.from];
        const int before = arc.from_rises ? 1 : 0;
        const int after = arc.rises ? 1 : 0;
        const double slew = slews[from][before];
        slews[net][after] = std::max(slews[net][after], arc.slew.at(slew, loads[net]));
        arrivals[net][after] =
            std::max(arrivals[net][after], arrivals[from][before] + arc.delay.at(slew, loads[net]));
      }
    }
  }
  return edges;
}

}  // namespace

Timing::Timing(const Netlist& netlist) : loads(netlist.nets) {
  for (const Netlist::Cell& cell : netlist.cells) {
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin)
      loads[cell.nets[pin]] += cell.type->pins[pin].capacitance;
  }
  slews = propagate(netlist, loads, std::vector<bool>(netlist.nets)).slews;

  const Edges ideal = propagate(netlist, loads, netlist.clock_nets());
  const auto end_at = [&](NetId net, double setup, const std::string& block) {
    const double length = std::max(ideal.arrivals[net][0], ideal.arrivals[net][1]) + setup;
    if (length <= path_ns) return;
    path_ns = length;
    path_block = block;
  };
  for (const Netlist::Cell& cell : netlist.cells) {
    if (!cell.type->storage) continue;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].is_output) continue;
      const auto [falling, rising] = ideal.slews[cell.nets[pin]];
      double setup = 0;
      for (const LookupTable& table : cell.type->pins[pin].setups)
        setup = std::max(setup, table.within((falling + rising) / 2, 0));
      end_at(cell.nets[pin], setup, netlist.blocks[cell.block]);
    }
  }
  for (const auto& [name, port] : netlist.ports) {
    for (const NetId net : port.nets) end_at(net, 0, name);
  }
}

}  // namespace fftsim
