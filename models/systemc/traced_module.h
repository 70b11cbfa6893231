#pragma once

#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "models/systemc/bus.h"
#include "models/systemc/trace_mirror.h"

namespace fftsim {

/// What the module of a block, of a group of blocks and of a core have in common.
class TracedModule : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(TracedModule);

  /// Adds every port, wire and register in and below this module, each at its real width. Call it
  /// before the simulation starts.
  void trace(sc_core::sc_trace_file* file) {  // NOLINT(misc-no-recursion): as deep as the modules
    for (const auto* list : {&clocking_, &terminals_}) {
      for (const Terminal& terminal : *list) mirror_.add(file, name(), terminal, terminal.name);
    }
    for (const NamedWire& wire : wires_) {
      const std::size_t dot = wire.name.rfind('.');
      const PortName& port = wire.terminal->name;
      mirror_.add(file, wire.name.substr(0, dot), *wire.terminal,
                  {wire.name.c_str() + dot + 1, port.bits, port.more_bits});
    }
    if (children_.empty()) mirror_.add(file, name(), blocks_.front().list.registers);
    for (const auto& child : children_) child->trace(file);
  }

  /// The register lists, which point into the modules.
  const std::vector<BlockState>& blocks() const { return blocks_; }

  /// The ports but for the clock and the reset.
  const std::vector<Terminal>& terminals() const { return terminals_; }

  /// Drives the outputs without an edge, after a register was changed through its list.
  virtual void refresh() = 0;

 protected:
  explicit TracedModule(const sc_core::sc_module_name& name) : sc_module(name) {
    SC_METHOD(follow_for_trace);
  }

  /// A wire between the modules below, and the port that drives it.
  struct NamedWire {
    std::string name;
    const Terminal* terminal;
  };

  std::vector<Terminal> clocking_;  // the clock, then the reset
  std::vector<Terminal> terminals_;
  std::vector<BlockState> blocks_;
  std::vector<NamedWire> wires_;
  std::vector<std::shared_ptr<TracedModule>> children_;

 private:
  friend class Assembly;

  /// Without a trace it runs once. Registers change with the clock, so it looks a delta later.
  void follow_for_trace() {
    if (mirror_.empty()) return;
    is_settling_ = !is_settling_;
    if (is_settling_) return next_trigger(sc_core::SC_ZERO_TIME);
    mirror_.update();
    next_trigger(mirror_.change());
  }

  TraceMirror mirror_;
  bool is_settling_ = false;
};

}  // namespace fftsim
