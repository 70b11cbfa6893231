#include "sim/commands/power/yosys_netlist.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <utility>

#include "sim/base/text.h"

namespace fftsim {
namespace {

class Flattener {
 public:
  Flattener(const nlohmann::json& modules, const CellLibrary& library,
            const std::map<std::string, std::string>& blocks)
      : modules_(modules), library_(library), blocks_(blocks) {}

  Netlist flatten() {
    const nlohmann::json& top = *std::find_if(modules_.begin(), modules_.end(), [](auto& module) {
      return module.at("attributes").contains("top");
    });
    Instance instance{"", block_index("top"), false, {}};
    for (const auto& [name, port] : top.at("ports").items()) {
      Netlist::Port& flat = netlist_.ports[name];
      flat.is_output = port.at("direction") == "output";
      for (const nlohmann::json& bit : port.at("bits")) flat.nets.push_back(net_of(bit, instance));
    }
    expand(top, instance);
    renumber();
    return std::move(netlist_);
  }

 private:
  struct Instance {
    std::string path;  // ends in a dot, below the top
    std::uint32_t block;
    bool in_memory;
    std::vector<NetId> nets;  // by the module's own numbers; 0 until first used
  };

  std::uint32_t block_index(const std::string& name) {
    std::vector<std::string>& names = netlist_.blocks;
    const auto index = std::find(names.begin(), names.end(), name) - names.begin();
    if (static_cast<std::size_t>(index) == names.size()) names.push_back(name);
    return index;
  }

  NetId new_net() { return same_as_.emplace_back(same_as_.size()); }

  NetId net_of(const nlohmann::json& bit, Instance& instance) {
    if (bit.is_string()) return bit == "1" ? Netlist::kOne : Netlist::kZero;
    const auto number = bit.get<std::size_t>();
    if (number >= instance.nets.size()) instance.nets.resize(2 * number);
    if (instance.nets[number] == 0) instance.nets[number] = new_net();
    return instance.nets[number];
  }

  NetId root(NetId net) {
    while (same_as_[net] != net) net = same_as_[net] = same_as_[same_as_[net]];
    return net;
  }

  /// The lower number stays, so a constant does.
  void join(NetId a, NetId b) { same_as_[std::max(root(a), root(b))] = std::min(root(a), root(b)); }

  // NOLINTNEXTLINE(misc-no-recursion): as deep as the design's hierarchy
  void expand(const nlohmann::json& module, Instance& instance) {
    for (const auto& [name, cell] : module.at("cells").items()) {
      const std::string type = cell.at("type");
      const nlohmann::json& connections = cell.at("connections");
      if (!modules_.contains(type)) {
        add_cell(library_.cell(type), connections, instance);
        continue;
      }
      const auto block = blocks_.find(instance.path + name);
      Instance inner{instance.path + name + ".",
                     block == blocks_.end() ? instance.block : block_index(block->second),
                     instance.in_memory || ends_with(type, "_fftsim_ram"),
                     {}};
      for (const auto& [port, bits] : connections.items()) {
        const nlohmann::json& inner_bits = modules_[type].at("ports").at(port).at("bits");
        for (std::size_t i = 0; i < std::min(bits.size(), inner_bits.size()); ++i)
          join(net_of(bits[i], instance), net_of(inner_bits[i], inner));
      }
      expand(modules_[type], inner);
    }
  }

  void add_cell(const CellType& type, const nlohmann::json& connections, Instance& instance) {
    Netlist::Cell cell{&type, {}, instance.block, instance.in_memory};
    for (const CellPin& pin : type.pins) {
      const auto bits = connections.find(pin.name);
      cell.nets.push_back(
          bits == connections.end() || bits->empty() ? new_net() : net_of(bits->front(), instance));
    }
    netlist_.cells.push_back(std::move(cell));
  }

  void renumber() {
    std::vector<NetId> numbers(same_as_.size());
    for (NetId net = 0; net < numbers.size(); ++net) {
      numbers[net] = net <= Netlist::kOne ? net
                     : root(net) == net   ? netlist_.add_net()
                                          : numbers[root(net)];
    }
    for (Netlist::Cell& cell : netlist_.cells) {
      for (NetId& net : cell.nets) net = numbers[net];
    }
    for (auto& [name, port] : netlist_.ports) {
      for (NetId& net : port.nets) net = numbers[net];
    }
  }

  const nlohmann::json& modules_;
  const CellLibrary& library_;
  const std::map<std::string, std::string>& blocks_;
  Netlist netlist_;
  std::vector<NetId> same_as_ = {Netlist::kZero, Netlist::kOne};
};

}  // namespace

Netlist read_yosys_netlist(const std::string& json, const CellLibrary& library,
                           const std::map<std::string, std::string>& blocks) {
  return Flattener(nlohmann::json::parse(json).at("modules"), library, blocks).flatten();
}

}  // namespace fftsim
