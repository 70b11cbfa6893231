#include "sim/commands/power/netlist.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace fftsim {
namespace {

constexpr std::size_t kMostFanout = 16;
constexpr std::uint32_t kNoCell = std::numeric_limits<std::uint32_t>::max();

std::vector<std::uint32_t> drivers_of(const Netlist& netlist) {
  std::vector<std::uint32_t> drivers(netlist.nets, kNoCell);
  for (std::uint32_t index = 0; index < netlist.cells.size(); ++index) {
    const Netlist::Cell& cell = netlist.cells[index];
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].is_output) drivers[cell.nets[pin]] = index;
    }
  }
  return drivers;
}

struct Sink {
  std::uint32_t cell;
  std::uint32_t pin;
};

}  // namespace

std::vector<std::uint32_t> Netlist::in_logic_order() const {
  const std::vector<std::uint32_t> drivers = drivers_of(*this);
  std::vector<std::uint32_t> order;
  std::vector<bool> seen(cells.size());
  std::vector<Sink> path;  // with the next pin to follow
  for (const bool flip_flops : {true, false}) {
    for (std::uint32_t start = 0; start < cells.size(); ++start) {
      if (seen[start] || cells[start].type->is_flip_flop() != flip_flops) continue;
      seen[start] = true;
      for (path.push_back({start, 0}); !path.empty();) {
        const Cell& cell = cells[path.back().cell];
        if (flip_flops || path.back().pin == cell.nets.size()) {
          order.push_back(path.back().cell);
          path.pop_back();
          continue;
        }
        const std::uint32_t driver = drivers[cell.nets[path.back().pin++]];
        if (driver == kNoCell || seen[driver]) continue;
        seen[driver] = true;
        path.push_back({driver, 0});
      }
    }
  }
  return order;
}

std::vector<bool> Netlist::clock_nets() const {
  std::vector<bool> carries(nets);
  carries[ports.at(kClock).nets.at(0)] = true;
  for (const std::uint32_t index : in_logic_order()) {
    const Cell& cell = cells[index];
    if (cell.type->storage) continue;
    if (std::none_of(cell.nets.begin(), cell.nets.end(), [&](NetId net) { return carries[net]; }))
      continue;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin) {
      if (cell.type->pins[pin].is_output) carries[cell.nets[pin]] = true;
    }
  }
  return carries;
}

void Netlist::remove_unused_cells() {
  const std::vector<std::uint32_t> drivers = drivers_of(*this);
  std::vector<NetId> needed;
  for (const auto& [name, port] : ports)
    needed.insert(needed.end(), port.nets.begin(), port.nets.end());
  std::vector<bool> used(cells.size());
  while (!needed.empty()) {
    const std::uint32_t driver = drivers[needed.back()];
    needed.pop_back();
    if (driver == kNoCell || used[driver]) continue;
    used[driver] = true;
    needed.insert(needed.end(), cells[driver].nets.begin(), cells[driver].nets.end());
  }
  std::vector<Cell> kept;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    if (used[index]) kept.push_back(std::move(cells[index]));
  }
  cells = std::move(kept);
}

// Pins of the same block share buffers, and a buffer belongs with the pin in its middle.
void Netlist::add_buffer_trees(const CellType& buffer) {
  std::vector<std::vector<Sink>> sinks(nets);
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    for (std::uint32_t pin = 0; pin < cells[index].nets.size(); ++pin) {
      if (!cells[index].type->pins[pin].is_output)
        sinks[cells[index].nets[pin]].push_back({index, pin});
    }
  }
  for (NetId net = kOne + 1; net < sinks.size(); ++net) {
    std::vector<Sink>& level = sinks[net];
    std::stable_sort(level.begin(), level.end(), [&](const Sink& a, const Sink& b) {
      return std::tie(cells[a.cell].block, cells[a.cell].in_memory) <
             std::tie(cells[b.cell].block, cells[b.cell].in_memory);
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
        cells.push_back(Cell{&buffer, {net, branch}, middle.block, middle.in_memory});
      }
      level = std::move(above);
    }
  }
}

void Netlist::write_verilog(OutputFile& file) const {
  std::vector<std::string> declarations;
  std::string wiring;
  for (const auto& [name, port] : ports) {
    declarations.push_back(fmt::format("  {} [{}:0] {}", port.is_output ? "output" : "input",
                                       port.nets.size() - 1, name));
    for (std::size_t bit = 0; bit < port.nets.size(); ++bit) {
      wiring += port.is_output ? fmt::format("  assign {}[{}] = n{};\n", name, bit, port.nets[bit])
                               : fmt::format("  assign n{} = {}[{}];\n", port.nets[bit], name, bit);
    }
  }
  file.write(fmt::format("module fftsim_top (\n{}\n);\n  wire n0 = 1'b0;\n  wire n1 = 1'b1;\n",
                         fmt::join(declarations, ",\n")));
  for (NetId net = kOne + 1; net < nets; ++net) file.write(fmt::format("  wire n{};\n", net));
  file.write(wiring);
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const Cell& cell = cells[index];
    std::vector<std::string> pins;
    for (std::size_t pin = 0; pin < cell.nets.size(); ++pin)
      pins.push_back(fmt::format(".\\{} (n{})", cell.type->pins[pin].name, cell.nets[pin]));
    file.write(fmt::format("  \\{} \\{}/g{} ({});\n", cell.type->name, blocks[cell.block], index,
                           fmt::join(pins, ", ")));
  }
  file.write("endmodule\n");
}

}  // namespace fftsim
