#include "sim/power/timing.h"

#include <algorithm>

namespace fftsim {
namespace {

constexpr double kNever = -1e9;  // the arrival at a net that is constant

}  // namespace

Timing::Timing(const Netlist& netlist) : loads(netlist.nets), slews(netlist.nets) {
  for (const Netlist::Cell& cell : netlist.cells) {
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin)
      loads[cell.nets[pin]] += cell.type->pins[pin].capacitance;
  }
  const std::vector<bool> is_clock = netlist.clock_nets();
  std::vector<std::array<double, 2>> arrivals(netlist.nets);
  arrivals[Netlist::kZero] = arrivals[Netlist::kOne] = {kNever, kNever};

  // Flip-flops come first in this order, so only a second pass knows the slews of their clocks.
  const std::vector<std::uint32_t> order = netlist.in_logic_order();
  for (std::size_t step = 0; step < 2 * order.size(); ++step) {
    const Netlist::Cell& cell = netlist.cells[order[step % order.size()]];
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (!cell.type->pins[pin].is_output) continue;
      const NetId net = cell.nets[pin];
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
      if (is_clock[net]) arrivals[net] = {};
    }
  }

  const auto end_at = [&](NetId net, double setup, const std::string& block) {
    const double length = std::max(arrivals[net][0], arrivals[net][1]) + setup;
    if (length <= path_ns) return;
    path_ns = length;
    path_block = block;
  };
  for (const Netlist::Cell& cell : netlist.cells) {
    if (!cell.type->storage) continue;
    double clock_slew = 0;
    for (const NetId net : cell.nets) clock_slew = is_clock[net] ? slew(net) : clock_slew;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].is_output) continue;
      double setup = 0;
      for (const LookupTable& table : cell.type->pins[pin].setups)
        setup = std::max(setup, table.at(slew(cell.nets[pin]), clock_slew));
      end_at(cell.nets[pin], setup, netlist.blocks[cell.block]);
    }
  }
  for (const auto& [name, port] : netlist.ports) {
    for (const NetId net : port.nets) end_at(net, 0, name);
  }
}

}  // namespace fftsim
