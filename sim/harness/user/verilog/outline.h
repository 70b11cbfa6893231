#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "sim/harness/user/user_design.h"
#include "sim/harness/user/verilog/tree.h"

namespace fftsim {

/// What Verilator's tree says of a design. Compiled RTL shows its variables, but not which of them
/// are registers: those that a block assigns with `<=` on an edge.
class VerilogOutline {
 public:
  struct Registers {
    std::map<std::string, RegisterHome> by_path;  ///< below the top, with dots
    /// The interface ports through which a module assigns others, as "bus in fft_stage".
    std::set<std::string> hidden;
  };

  explicit VerilogOutline(VerilatorTree tree);

  const std::vector<std::string>& warnings() const { return tree_.warnings; }
  DesignUnits units() const;

  // These need a tree that starts at one top.
  TopModule top() const;
  Registers registers() const;

 private:
  using Scopes = std::vector<std::string>;

  TopModule::Port port_of(pugi::xml_node variable) const;
  int bits_of(pugi::xml_node type) const;
  pugi::xml_node element_type(pugi::xml_node type) const;
  void add_registers(pugi::xml_node module, const Scopes& instance, Registers& found) const;
  void add_target(pugi::xml_node target, pugi::xml_node module, const Scopes& instance,
                  Registers& found) const;

  VerilatorTree tree_;
  std::map<std::string, pugi::xml_node> modules_;  // one for each set of parameters
  std::map<std::string, pugi::xml_node> types_;
  pugi::xml_node top_;
};

}  // namespace fftsim
