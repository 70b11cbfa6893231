#include "sim/commands/power/synthesis/circuit.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "sim/commands/power/synthesis/joined_sets.h"

namespace fftsim {

namespace {

class Flattener {
 public:
  Flattener(const nlohmann::json& modules, Circuit& circuit)
      : modules_(modules), circuit_(circuit) {}

  void flatten() {
    const auto is_top = [](auto& module) { return module.at("attributes").contains("top"); };
    const nlohmann::json& top = *std::find_if(modules_.begin(), modules_.end(), is_top);
    circuit_.instances.emplace_back();
    Scope scope;
    for (const auto& [name, port] : top.at("ports").items())
      circuit_.ports[name] = {port.at("direction") == "output", nets_of(port.at("bits"), scope)};
    expand(top, scope);
    renumber();
  }

 private:
  struct Scope {
    std::uint32_t instance = 0;
    std::vector<NetId> nets = {};  // by the module's own numbers; 0 until first used
  };

  NetId net_of(const nlohmann::json& bit, Scope& scope) {
    if (bit.is_string())
      return bit == "0" ? Netlist::kZero : bit == "1" ? Netlist::kOne : Circuit::kUndefined;
    const auto number = bit.get<std::size_t>();
    if (number >= scope.nets.size()) scope.nets.resize(2 * number);
    if (scope.nets[number] == 0) scope.nets[number] = joined_.add();
    return scope.nets[number];
  }

  std::vector<NetId> nets_of(const nlohmann::json& bits, Scope& scope) {
    std::vector<NetId> nets;
    for (const nlohmann::json& bit : bits) nets.push_back(net_of(bit, scope));
    return nets;
  }

  // NOLINTNEXTLINE(misc-no-recursion): as deep as the design's hierarchy
  void expand(const nlohmann::json& module, Scope& scope) {
    for (const nlohmann::json& wire : module.at("netnames")) {
      const std::string start = wire.at("attributes").value("init", "");
      for (std::size_t bit = 0; bit < std::min(start.size(), wire.at("bits").size()); ++bit) {
        if (start.rbegin()[bit] == '1') high_.push_back(net_of(wire.at("bits")[bit], scope));
      }
    }
    for (const auto& [name, cell] : module.at("cells").items()) {
      const std::string type = cell.at("type");
      if (!modules_.contains(type)) {
        add_cell(cell, scope);
        continue;
      }
      Scope inner{static_cast<std::uint32_t>(circuit_.instances.size())};
      std::string path = circuit_.instances[scope.instance].path;
      path.append(path.empty() ? "" : ".").append(name);
      circuit_.instances.push_back({path, scope.instance});
      for (const auto& [port, bits] : cell.at("connections").items()) {
        const nlohmann::json& inner_bits = modules_[type].at("ports").at(port).at("bits");
        for (std::size_t i = 0; i < std::min(bits.size(), inner_bits.size()); ++i)
          join(net_of(bits[i], scope), net_of(inner_bits[i], inner));
      }
      expand(modules_[type], inner);
    }
  }

  void join(NetId a, NetId b) {
    if (std::max(joined_.root(a), joined_.root(b)) > Circuit::kUndefined) joined_.join(a, b);
  }

  void add_cell(const nlohmann::json& json, Scope& scope) {
    Circuit::Cell cell{json.at("type"), json.at("parameters"), {}, scope.instance};
    const auto directions = json.find("port_directions");
    for (const auto& [name, bits] : json.at("connections").items()) {
      const bool is_output = directions != json.end() && directions->at(name) == "output";
      cell.ports[name] = {is_output, nets_of(bits, scope)};
    }
    circuit_.cells.push_back(std::move(cell));
  }

  void renumber() {
    const std::vector<NetId> numbers = joined_.numbers(circuit_.nets);
    const auto renumber_all = [&](std::map<std::string, Netlist::Port>& ports) {
      for (auto& [name, port] : ports) {
        for (NetId& net : port.nets) net = numbers[net];
      }
    };
    renumber_all(circuit_.ports);
    for (Circuit::Cell& cell : circuit_.cells) renumber_all(cell.ports);
    circuit_.starts_high.resize(circuit_.nets);
    for (const NetId net : high_) circuit_.starts_high[numbers[net]] = true;
  }

  const nlohmann::json& modules_;
  Circuit& circuit_;
  JoinedSets joined_{Circuit::kUndefined + 1};
  std::vector<NetId> high_;
};

}  // namespace

Circuit::Circuit(const std::string& json) {
  Flattener(nlohmann::json::parse(json).at("modules"), *this).flatten();
}

std::vector<std::uint32_t> Circuit::drivers() const {
  std::vector<std::uint32_t> found(nets, Netlist::kNone);
  for (std::uint32_t index = 0; index < cells.size(); ++index) {
    for (const auto& [name, port] : cells[index].ports) {
      for (const NetId net : port.nets) {
        if (port.is_output && net > kUndefined) found[net] = index;
      }
    }
  }
  return found;
}

void Circuit::remove_unused_cells() {
  const std::vector<std::uint32_t> driver_of = drivers();
  Graph::Edges edges;
  const auto link = [&](std::uint32_t node, const std::map<std::string, Netlist::Port>& reading) {
    for (const auto& [name, port] : reading) {
      for (const NetId net : port.nets) {
        if (driver_of[net] != Netlist::kNone) edges.emplace_back(node, driver_of[net]);
      }
    }
  };
  const auto outside = static_cast<std::uint32_t>(cells.size());
  for (std::uint32_t index = 0; index < outside; ++index) link(index, cells[index].ports);
  link(outside, ports);
  std::vector<bool> used(outside + 1);
  std::vector<std::uint32_t> order;
  Graph(outside + 1, edges).walk(outside, used, order);

  std::vector<Cell> kept;
  for (std::uint32_t index = 0; index < outside; ++index) {
    if (used[index]) kept.push_back(std::move(cells[index]));
  }
  cells = std::move(kept);
}

}  // namespace fftsim
