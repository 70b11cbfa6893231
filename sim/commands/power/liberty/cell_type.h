// What a Liberty file says of a cell, in ns, pF, pJ, mW and volts. A pair of values is for a
// falling and for a rising edge.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sim/commands/power/liberty/logic_function.h"
#include "sim/commands/power/liberty/lookup_table.h"
#include "sim/commands/power/liberty/ram_macro.h"

namespace fftsim {

struct CellPin {
  /// The state of a flip-flop or a latch counts as a pin, so that functions can name it.
  enum Role { kInput, kOutput, kState };

  /// A path from an input to this output, for one direction of its change.
  struct Arc {
    std::size_t from = 0;
    bool from_rises = false;
    bool rises = false;
    LookupTable delay;
    LookupTable slew;
  };

  /// What one kind of edge takes from one supply, inside the cell.
  struct Draw {
    struct Case {
      std::size_t cause = 0;  ///< the pin whose slew counts
      LookupTable energy;
      std::optional<std::size_t> event;  ///< of the cell; nothing for every edge
    };
    bool rises = false;
    std::vector<Case> cases;
  };

  std::string name;
  Role role = kInput;
  std::array<double, 2> capacitance = {};
  std::array<double, 2> most_capacitance = {};  ///< in any state, which the longest path assumes
  std::optional<LogicFunction> function = {};
  std::vector<Arc> arcs = {};
  std::array<std::vector<LookupTable>, 2> setups = {};
  std::vector<Draw> draws = {};
};

struct CellType {
  /// The `ff` or `latch` of a cell. Its state is the last pin, and is never the data's inverse.
  struct Storage {
    bool is_latch = false;
    LogicFunction clock;  ///< a flip-flop loads as this rises, a latch while it is high
    LogicFunction data;
    LogicFunction clear = {};
    LogicFunction preset = {};
  };

  /// `pin` changes together with `cause`, while `when` holds.
  struct Event {
    std::size_t pin = 0;
    std::size_t cause = 0;
    LogicFunction when;

    bool operator==(const Event& other) const {
      return pin == other.pin && cause == other.cause && when == other.when;
    }
  };

  std::string name;
  double area = 0;
  std::vector<CellPin> pins = {};  ///< the inputs, and then the outputs
  std::size_t inputs = 0;
  std::optional<Storage> storage = {};
  std::optional<RamMacro> ram = {};
  std::vector<Event> events = {};  ///< that its energy depends on
  /// For each value of the inputs and, above them, the state; or one for all.
  std::vector<double> leakage = {0};
  bool is_clock_gate = false;
  bool is_modelled = true;  ///< every output has a function of the pins and the state
  bool may_be_used = true;

  bool holds_state() const { return storage || ram; }

  /// The count of pins if there is no such pin.
  std::size_t find_pin(std::string_view pin) const {
    const auto is_it = [&](const CellPin& other) { return other.name == pin; };
    return std::find_if(pins.begin(), pins.end(), is_it) - pins.begin();
  }

  /// Whether an output follows this input without a clock.
  bool passes(std::size_t input) const {
    return std::any_of(pins.begin(), pins.end(), [&](const CellPin& pin) {
      return pin.function && pin.function->reads(input);
    });
  }

  /// The longest of its arcs from `input` to `output`, for one edge of that.
  double delay(std::size_t input, std::size_t output, bool rises, double slew, double load) const {
    double most = 0;
    for (const CellPin::Arc& arc : pins[output].arcs) {
      if (arc.from == input && arc.rises == rises) most = std::max(most, arc.delay.at(slew, load));
    }
    return most;
  }
};

}  // namespace fftsim
