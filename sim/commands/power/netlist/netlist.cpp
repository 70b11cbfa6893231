#include "sim/commands/power/netlist/netlist.h"

#include <algorithm>
#include <tuple>
#include <utility>

namespace fftsim {

namespace {

constexpr std::size_t kMostFanout = 16;

struct Sink {
  std::uint32_t cell;
  std::uint32_t pin;
};

}  // namespace

double Netlist::area() const {
  double sum = 0;
  for (const Cell& cell : cells) sum += cell.type->area;
  return sum;
}

std::vector<std::uint32_t> Netlist::drivers() const {
  std::vector<std::uint32_t> found(nets, kNone);
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    const Cell& cell = cells[index];
    for (std::size_t pin = cell.type->inputs; pin < cell.nets.size(); ++pin)
      found[cell.nets[pin]] = index;
  }
  return found;
}

Graph Netlist::sources(bool clocked) const {
  const std::vector<std::uint32_t> driver_of = drivers();
  Graph::Edges edges;
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    const CellType& type = *cells[index].type;
    for (std::size_t pin = 0; pin < type.inputs; ++pin) {
      const std::uint32_t driver = driver_of[cells[index].nets[pin]];
      if (driver != kNone && (clocked || !type.holds_state() || type.passes(pin)))
        edges.emplace_back(index, driver);
    }
  }
  return {cells.size(), edges};
}

std::vector<bool> Netlist::clock_nets() const {
  std::vector<bool> carries(nets);
  carries[clock_net()] = true;
  for (const std::uint32_t index : in_logic_order()) {
    const Cell& cell = cells[index];
    for (std::size_t input = 0; input < cell.type->inputs; ++input) {
      if (!carries[cell.nets[input]]) continue;
      for (std::size_t pin = cell.type->inputs; pin < cell.nets.size(); ++pin) {
        const std::optional<LogicFunction>& function = cell.type->pins[pin].function;
        if (function && function->reads(input)) carries[cell.nets[pin]] = true;
      }
    }
  }
  return carries;
}

void Netlist::remove_unused_cells() {
  const std::vector<std::uint32_t> driver_of = drivers();
  const Graph graph = sources(true);
  std::vector<bool> used(cells.size());
  std::vector<std::uint32_t> order;
  for (const auto& [name, port] : ports) {
    for (const NetId net : port.nets) {
      if (driver_of[net] != kNone) graph.walk(driver_of[net], used, order);
    }
  }
  std::vector<Cell> kept;
  kept.reserve(order.size());
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (used[index]) kept.push_back(std::move(cells[index]));
  }
  cells = std::move(kept);
}

// Pins of the same block share buffers, and a buffer belongs with the pin in its middle.
void Netlist::add_buffer_trees(const CellType& buffer) {
  std::vector<std::vector<Sink>> sinks(nets);
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    for (std::uint32_t pin = 0; pin < cells[index].type->inputs; ++pin)
      sinks[cells[index].nets[pin]].push_back({index, pin});
  }
  for (NetId net = kOne + 1; net < sinks.size(); ++net) {
    std::vector<Sink>& level = sinks[net];
    if (level.size() <= kMostFanout) continue;
    std::stable_sort(level.begin(), level.end(), [&](const Sink& a, const Sink& b) {
      return std::tie(cells[a.cell].block, cells[a.cell].memory) <
             std::tie(cells[b.cell].block, cells[b.cell].memory);
    });
    while (level.size() > kMostFanout) {
      const std::size_t count = (level.size() + kMostFanout - 1) / kMostFanout;
      std::vector<Sink> above;
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t first = i * level.size() / count;
        const std::size_t end = (i + 1) * level.size() / count;
        const NetId branch = add_net();
        for (std::size_t k = first; k < end; ++k) cells[level[k].cell].nets[level[k].pin] = branch;
        const Cell& middle = cells[level[(first + end) / 2].cell];
        above.push_back({static_cast<std::uint32_t>(cells.size()), 0});
        cells.push_back(Cell{&buffer, {net, branch}, middle.block, middle.memory});
      }
      level = std::move(above);
    }
  }
}

}  // namespace fftsim
