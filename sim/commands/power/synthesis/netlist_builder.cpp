#include "sim/commands/power/synthesis/netlist_builder.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.h"
#include "sim/commands/power/netlist/macro_cell.h"

namespace fftsim {

NetlistBuilder::NetlistBuilder(const Elaboration& design, const Circuit& circuit,
                               const CellChoice& choice)
    : circuit_(circuit), choice_(choice), nets_(circuit.nets) {
  nets_.join(Netlist::kZero, Circuit::kUndefined);
  netlist_.clock = design.clock;
  netlist_.ports = circuit.ports;
  std::map<std::string, std::uint32_t> numbers;
  for (const auto& [path, parent] : circuit.instances) {
    const std::optional<std::string> name = design.block_at(path);
    if (name && numbers.emplace(*name, numbers.size()).second) netlist_.blocks.push_back(*name);
    blocks_.push_back(name ? numbers.at(*name) : blocks_.at(parent));
  }
}

std::string NetlistBuilder::name_of_ram(const Part& part) const {
  const std::string& path = circuit_.instances[part.instance].path;
  const std::string array = part.ram->parameters.at("MEMID").substr(1);
  // An instance of fftsim_ram is named as the memory that it is.
  if (array == "words_q" && ends_with(path, "_q")) return path;
  return path + (path.empty() ? "" : ".") + array;
}

const CellType& NetlistBuilder::type_of(const Circuit::Cell& cell, std::uint32_t block) const {
  if (cell.type == "tile") return *netlist_.macros.back();
  if (const std::optional<std::int64_t> number = parse_integer(cell.type.substr(1)))
    return choice_.cell(*number);
  throw InputError(fmt::format("{}: it needs a {} of Yosys's, which no cell of a library can be",
                               netlist_.blocks[block], cell.type));
}

void NetlistBuilder::add(const Part& part, const Circuit& mapped, const MemoryPlan* plan) {
  std::uint32_t memory = Netlist::kNone;
  if (plan != nullptr) {
    memory = netlist_.memories.size();
    netlist_.memories.push_back({name_of_ram(part), plan->words(), plan->bits()});
    if (plan->macro())
      netlist_.macros.push_back(std::make_shared<CellType>(macro_cell(*plan->macro())));
  }

  std::vector<NetId> ours = {Netlist::kZero, Netlist::kOne, Netlist::kZero};
  while (ours.size() < mapped.nets) ours.push_back(nets_.add());
  for (const auto& [name, port] : mapped.ports) {
    const std::vector<NetId>& outer = port.is_output ? part.outputs : part.inputs;
    for (std::size_t bit = 0; bit < port.nets.size(); ++bit)
      nets_.join(outer[bit], ours[port.nets[bit]]);
  }

  const std::uint32_t block = blocks_[part.instance];
  for (const Circuit::Cell& cell : mapped.cells) {
    const CellType& type = type_of(cell, block);
    std::vector<NetId> nets(type.pins.size(), Netlist::kNone);
    for (const auto& [name, port] : cell.ports) {
      std::size_t pin = std::stoul(name.substr(1));
      for (const NetId net : port.nets) nets.at(pin++) = ours[net];
    }
    for (NetId& net : nets) net = net == Netlist::kNone ? nets_.add() : net;
    netlist_.cells.push_back({&type, std::move(nets), block, memory});
  }
}

Netlist NetlistBuilder::finish() {
  const std::vector<NetId> numbers = nets_.numbers(netlist_.nets);
  for (Netlist::Cell& cell : netlist_.cells) {
    for (NetId& net : cell.nets) net = numbers[net];
  }
  for (auto& [name, port] : netlist_.ports) {
    for (NetId& net : port.nets) net = numbers[net];
  }
  netlist_.remove_unused_cells();
  netlist_.add_buffer_trees(choice_.buffer());
  return std::move(netlist_);
}

}  // namespace fftsim
