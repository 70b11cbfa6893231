// What a Liberty file says of a cell, in ns, pF, pJ and volts.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "sim/commands/power/logic_function.h"

namespace fftsim {

/// A value over two axes, either of which may have a single point.
struct LookupTable {
  std::vector<double> slews = {0};   ///< of the pin that causes the change, or that is constrained
  std::vector<double> loads = {0};   ///< on the output; for a constraint, the clock's slews
  std::vector<double> values = {0};  ///< by slew, and then by load

  /// Interpolates, and goes on in a straight line beyond the ends.
  double at(double slew, double load) const;
  /// Interpolates, and beyond the ends the nearest entry stands.
  double within(double slew, double load) const;
};

struct CellPin {
  /// A path from an input to this output, for one direction of its change.
  struct Arc {
    std::size_t from = 0;
    bool from_rises = false;
    bool rises = false;
    LookupTable delay;
    LookupTable slew;
  };

  /// Of one transition, inside the cell, when `cause` makes it.
  struct Energy {
    std::size_t cause = 0;
    LookupTable table;
  };

  std::string name;
  bool is_output = false;
  double capacitance = 0;
  std::optional<LogicFunction> function;
  std::vector<Arc> arcs;
  std::vector<LookupTable> setups;
  std::vector<Energy> energies;  ///< for rising and falling alike; a toggle takes their mean
};

struct CellType {
  /// The `ff` or `latch` of a cell.
  struct Storage {
    bool is_latch = false;
    std::vector<std::string> states;  ///< what the outputs' functions call it, and its inverse
    LogicFunction clock;              ///< a flip-flop loads as this rises, a latch while it is high
    LogicFunction data;
  };

  std::string name;
  double area = 0;
  std::vector<CellPin> pins;
  std::optional<Storage> storage;
  bool is_modelled = true;  ///< every output has a function of the pins and the state
  bool may_be_used = true;

  bool is_flip_flop() const { return storage && !storage->is_latch; }
  /// The count of pins if there is no such pin.
  std::size_t find_pin(const std::string& pin) const;
};

}  // namespace fftsim
