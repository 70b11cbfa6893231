#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <string>
#include <systemc>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "models/systemc/block_module.h"

namespace fftsim {

/// A module that is made of others, as a `connect` function wires their blocks. Each wire becomes
/// a signal that is named after its driver: `address_generator_group` for that block's `group_o`.
/// A dot in a block's name opens a module around it, so `fft.reorder1` is `reorder1` in `fft`.
class Assembly : public TracedModule {
 public:
  void refresh() override {
    for (const auto& child : children_) child->refresh();
  }

 protected:
  using TracedModule::TracedModule;

  /// The `place` for a `connect`, which moves each block into its module.
  template <class Lanes>
  struct Placer {
    using KeepsGroups = void;

    template <class Block, class... Input, class... Output>
    [[gnu::cold]] void operator()(Instance<Block>& instance, const std::tuple<const Input&...>& in,
                                  const std::tuple<Output&...>& out) const {
      using Named = typename NamedModule<Block>::Type;
      using Plain = BlockModule<Lanes, Block, std::tuple<Input...>, std::tuple<Output...>>;
      place<std::conditional_t<std::is_void_v<Named>, Plain, Named>>(instance.name, instance.block,
                                                                     in, out);
    }

    template <class Group, class Inputs, class Outputs>
    [[gnu::cold]] void group(const char* name, Group& blocks, const Inputs& in,
                             const Outputs& out) const {
      place<typename NamedModule<Group>::Type>(name, blocks, in, out);
    }

    template <class Chosen, class Block, class Inputs, class Outputs>
    void place(const std::string& name, Block& block, const Inputs& in, const Outputs& out) const {
      const std::string local_name = assembly.enter_scopes(name);
      // make_shared would compile one more class for each module.
      TracedModule* const module = new Chosen(local_name.c_str(), std::move(block));
      assembly.add(name, module, addresses(in), addresses(out));
    }

    template <class Wires>
    static std::vector<const void*> addresses(const Wires& wires) {
      return std::apply([](const auto&... wire) { return std::vector<const void*>{&wire...}; },
                        wires);
    }

    Assembly& assembly;
  };

  /// Before any block is placed: a port of this module stands for that wire.
  template <class Port>
  [[gnu::cold]] void expose(const void* wire, Port& port) {
    terminals_.emplace_back(port, PortName{port.basename()});
    use(wire, port);
  }

  /// The same for a signal.
  void use(const void* wire, sc_core::sc_object& net) { nets_[wire].net = &net; }

  /// After all are placed.
  [[gnu::cold]] void bind_all(sc_core::sc_in<bool>& clock, sc_core::sc_in<bool>& reset) {
    clocking_ = {{clock, {clock.basename()}}, {reset, {reset.basename()}}};
    enter_scopes("");
    for (const auto& child : children_) {
      kBus<bool>.bind(*child->clocking_[0].port, clock);
      kBus<bool>.bind(*child->clocking_[1].port, reset);
    }
    for (const Connection& connection : connections_) {
      Net& net = nets_[connection.wire];
      if (net.net == nullptr) make_wire(connection, connection.block, "_zero");
      connection.terminal->bus->bind(*connection.terminal->port, *net.net);
      take_widths(connection.terminal->name, net.widths);
    }
    for (Terminal& terminal : terminals_) {
      for (const auto& [wire, net] : nets_) {
        if (net.net == terminal.port) take_widths(terminal.name, net.widths);
      }
    }
  }

  /// What a block of this name is called inside this module.
  virtual std::string path_of(const std::string& block) const { return block; }

 private:
  struct Scope : sc_core::sc_module {
    explicit Scope(const sc_core::sc_module_name& name) : sc_module(name) {}
  };

  struct Net {
    sc_core::sc_object* net = nullptr;
    PortName widths;
  };

  struct Connection {
    std::string block;
    Terminal* terminal;
    const void* wire;
  };

  static void take_widths(PortName& port, const PortName& from) {
    if (port.bits == 0) port = {port.name, from.bits, from.more_bits};
  }

  /// Closes and opens the modules around a block, and returns the last part of its name. New
  /// objects go into a module for as long as its sc_module_name lives.
  [[gnu::cold]] std::string enter_scopes(const std::string& block) {
    const std::string path = block.empty() ? block : path_of(block);
    while (!open_.empty() && path.rfind(open_.back().first, 0) != 0) open_.pop_back();
    std::size_t start = open_.empty() ? 0 : open_.back().first.size();
    for (std::size_t dot = 0; (dot = path.find('.', start)) != std::string::npos; start = dot + 1) {
      const std::string& name = scope_names_.emplace_back(path.substr(start, dot - start));
      open_.emplace_back(path.substr(0, dot + 1),
                         std::make_unique<sc_core::sc_module_name>(name.c_str()));
      parts_.push_back(std::make_shared<Scope>(*open_.back().second));
    }
    return path.substr(start);
  }

  [[gnu::cold]] void add(const std::string& block, TracedModule* module,
                         std::vector<const void*> wires, const std::vector<const void*>& outputs) {
    children_.emplace_back(module);
    const std::size_t first = blocks_.size();
    blocks_.insert(blocks_.end(), module->blocks_.begin(), module->blocks_.end());
    blocks_[first].name = block;
    wires.insert(wires.end(), outputs.begin(), outputs.end());
    for (std::size_t i = 0; i < wires.size(); ++i) {
      Terminal& terminal = module->terminals_[i];
      connections_.push_back({path_of(block), &terminal, wires[i]});
      Net& net = nets_[wires[i]];
      if (terminal.is_output || net.widths.bits == 0) net.widths = terminal.name;
      if (!terminal.is_output) continue;
      if (net.net == nullptr) make_wire(connections_.back(), module->basename(), "");
      if (dynamic_cast<sc_core::sc_port_base*>(net.net) == nullptr)
        wires_.push_back({net.net->name(), &terminal});
    }
  }

  [[gnu::cold]] void make_wire(const Connection& connection, const std::string& block,
                               const char* suffix) {
    std::string name = block + "_" + stem_of(connection.terminal->port->basename()) + suffix;
    std::replace(name.begin(), name.end(), '.', '_');
    parts_.push_back(connection.terminal->bus->make_wire(name));
    nets_[connection.wire].net = parts_.back().get();
  }

  std::map<const void*, Net> nets_;  // by the address of the wire that `connect` names
  std::vector<Connection> connections_;
  std::vector<std::shared_ptr<sc_core::sc_object>> parts_;
  std::deque<std::string> scope_names_;
  std::vector<std::pair<std::string, std::unique_ptr<sc_core::sc_module_name>>> open_;
};

}  // namespace fftsim
