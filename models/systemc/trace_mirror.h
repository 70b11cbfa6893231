#pragma once

#include <algorithm>
#include <deque>
#include <memory>
#include <string>
#include <systemc>
#include <vector>

#include "models/systemc/bus.h"

namespace fftsim {

/// Copies of ports and registers at their real widths, which a trace file follows. The models
/// keep them in wider words, with anything in the bits above.
class TraceMirror {
 public:
  /// The fields of the bus on `terminal`, under `scope` and as if the port had that name.
  void add(sc_core::sc_trace_file* file, const std::string& scope, const Terminal& terminal,
           const PortName& name) {
    taps_.push_back({terminal, terminal.bus->make_value()});
    FieldList list(name);
    terminal.bus->list_fields(list, taps_.back().value.get());
    add(file, scope, list.fields());
  }

  void add(sc_core::sc_trace_file* file, const std::string& scope,
           const std::vector<Register>& registers) {
    for (const Register& entry : registers) {
      // SystemC warns of square brackets, and would make them round.
      std::string name = scope + "." + entry.name;
      std::replace(name.begin(), name.end(), '[', '(');
      std::replace(name.begin(), name.end(), ']', ')');
      copies_.push_back({entry.field, sc_dt::sc_bv_base(entry.field.width)});
      sc_core::sc_trace(file, copies_.back().bits, name);
    }
  }

  bool empty() const { return taps_.empty(); }

  void update() {
    for (const Tap& tap : taps_) tap.terminal.bus->read(*tap.terminal.port, tap.value.get());
    for (Copy& copy : copies_) {
      const Uint128 value = copy.field.read();
      for (int word = 0; word < copy.bits.size(); ++word)
        copy.bits.set_word(word, static_cast<std::uint32_t>(value >> 32 * word));
    }
  }

  /// Of any of the ports, which must be bound by now.
  const sc_core::sc_event_or_list& change() {
    if (!changes_.empty()) return changes_;
    for (const Tap& tap : taps_) changes_ |= tap.terminal.port->get_interface()->default_event();
    return changes_;
  }

 private:
  struct Tap {
    Terminal terminal;
    std::shared_ptr<void> value;
  };

  struct Copy {
    Field field;
    sc_dt::sc_bv_base bits;
  };

  std::vector<Tap> taps_;
  std::deque<Copy> copies_;  // which stay in place
  sc_core::sc_event_or_list changes_;
};

}  // namespace fftsim
