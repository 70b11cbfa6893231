#include "sim/commands/power/synthesis/parts.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "sim/commands/power/synthesis/joined_sets.h"

namespace fftsim {

namespace {

/// Below this, a run of Yosys takes longer to start than to map.
constexpr std::size_t kLeastWeight = 1000;

std::size_t gates_in(const Circuit::Cell& cell) {
  if (cell.type == "$mul") return 6 * cell.number("A_WIDTH") * cell.number("B_WIDTH");
  if (cell.is_memory()) return cell.number("SIZE") * cell.number("WIDTH");
  std::size_t bits = 0;
  for (const auto& [name, port] : cell.ports) bits += port.nets.size();
  return bits;
}

/// For each cell, the first cell of its part.
std::vector<std::uint32_t> leaders_of(const Circuit& circuit,
                                      const std::vector<std::uint32_t>& drivers) {
  const std::vector<Circuit::Cell>& cells = circuit.cells;
  const auto is_logic = [&](std::uint32_t index) {
    return index != Netlist::kNone && !cells[index].is_register() && !cells[index].is_ram();
  };
  JoinedSets pieces(cells.size());
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    if (!is_logic(index)) continue;
    for (const auto& [name, port] : cells[index].ports) {
      for (const NetId net : port.nets) {
        if (is_logic(drivers[net]) && cells[drivers[net]].instance == cells[index].instance)
          pieces.join(index, drivers[net]);
      }
    }
  }
  std::vector<std::size_t> weights(cells.size());
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    if (is_logic(index)) weights[pieces.root(index)] += gates_in(cells[index]);
  }

  std::vector<std::uint32_t> leaders;
  std::map<std::uint32_t, std::uint32_t> rests;
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    const bool is_apart = cells[index].is_ram() || weights[pieces.root(index)] >= kLeastWeight;
    leaders.push_back(is_apart ? pieces.root(index)
                               : rests.emplace(cells[index].instance, index).first->second);
  }
  return leaders;
}

/// Numbers the nets of one part as they come.
class PartWriter {
 public:
  PartWriter(const Circuit& circuit, const std::vector<bool>& is_shared)
      : circuit_(circuit), is_shared_(is_shared) {}

  Part write(const std::vector<std::uint32_t>& members) {
    for (const std::uint32_t index : members) add_outputs(circuit_.cells[index]);
    for (const std::uint32_t index : members) add_cell(circuit_.cells[index]);
    module_["attributes"]["top"] = "1";
    if (!part_.inputs.empty())
      module_["ports"]["i"] = {{"direction", "input"}, {"bits", bits_of(part_.inputs)}};
    module_["ports"]["o"] = {{"direction", "output"}, {"bits", bits_of(part_.outputs)}};
    if (!state_.empty()) {
      std::string start;
      for (auto net = state_.rbegin(); net != state_.rend(); ++net)
        start += circuit_.starts_high[*net] ? '1' : '0';
      module_["netnames"]["state"] = {{"bits", bits_of(state_)}, {"attributes", {{"init", start}}}};
    }
    part_.json = nlohmann::json{{"modules", {{"part", module_}}}}.dump();
    return part_;
  }

 private:
  bool is_new(NetId net) {
    return net > Circuit::kUndefined && numbers_.emplace(net, numbers_.size() + 2).second;
  }

  nlohmann::json bits_of(const std::vector<NetId>& nets) {
    nlohmann::json bits = nlohmann::json::array();
    for (const NetId net : nets) {
      if (is_new(net)) part_.inputs.push_back(net);
      bits.push_back(net > Circuit::kUndefined ? nlohmann::json(numbers_.at(net))
                                               : nlohmann::json(std::string(1, "01x"[net])));
    }
    return bits;
  }

  void add_outputs(const Circuit::Cell& cell) {
    for (const auto& [name, port] : cell.ports) {
      for (const NetId net : port.nets) {
        if (!port.is_output || !is_new(net)) continue;
        if (is_shared_[net]) part_.outputs.push_back(net);
        if (cell.is_register()) state_.push_back(net);
      }
    }
  }

  void add_cell(const Circuit::Cell& cell) {
    const std::string name = fmt::format("c{}", module_["cells"].size());
    nlohmann::json json = {{"type", cell.type}, {"parameters", cell.parameters}};
    if (cell.is_memory()) json["parameters"]["MEMID"] = "\\" + name;
    for (const auto& [port, wires] : cell.ports) json["connections"][port] = bits_of(wires.nets);
    module_["cells"][(cell.is_memory() ? "" : "$") + name] = std::move(json);

    part_.instance = cell.instance;
    part_.weight += gates_in(cell);
    if (cell.is_ram()) part_.ram = &cell;
  }

  const Circuit& circuit_;
  const std::vector<bool>& is_shared_;
  Part part_;
  nlohmann::json module_;
  std::unordered_map<NetId, std::size_t> numbers_;
  std::vector<NetId> state_;
};

}  // namespace

std::vector<Part> cut_into_parts(const Circuit& circuit) {
  const std::vector<std::uint32_t> drivers = circuit.drivers();
  const std::vector<std::uint32_t> leaders = leaders_of(circuit, drivers);

  std::vector<bool> is_shared(circuit.nets);
  const auto share = [&](const std::map<std::string, Netlist::Port>& ports, std::uint32_t leader) {
    for (const auto& [name, port] : ports) {
      for (const NetId net : port.nets) {
        if (drivers[net] != Netlist::kNone && leaders[drivers[net]] != leader)
          is_shared[net] = true;
      }
    }
  };
  share(circuit.ports, Netlist::kNone);
  std::map<std::uint32_t, std::vector<std::uint32_t>> members;
  for (std::uint32_t index = 0; index < circuit.cells.size(); ++index) {
    share(circuit.cells[index].ports, leaders[index]);
    members[leaders[index]].push_back(index);
  }

  std::vector<Part> parts;
  parts.reserve(members.size());
  for (const auto& [leader, cells] : members)
    parts.push_back(PartWriter(circuit, is_shared).write(cells));
  return parts;
}

}  // namespace fftsim
