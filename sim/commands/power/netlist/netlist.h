#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/commands/power/liberty/cell_type.h"
#include "sim/commands/power/netlist/graph.h"

namespace fftsim {

using NetId = std::uint32_t;

/// A flat design of library cells.
struct Netlist {
  static constexpr NetId kZero = 0;
  static constexpr NetId kOne = 1;
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  struct Cell {
    const CellType* type = nullptr;
    std::vector<NetId> nets;  ///< one for each pin
    std::uint32_t block = 0;
    std::uint32_t memory = kNone;  ///< that it is a part of
  };
  struct Port {
    bool is_output = false;
    std::vector<NetId> nets;  ///< the lowest bit first
  };
  /// A RAM of the RTL.
  struct Memory {
    std::string name;
    std::size_t words = 0;
    std::size_t bits = 0;
  };

  NetId add_net() { return nets++; }
  NetId clock_net() const { return ports.at(clock).nets.at(0); }
  double area() const;

  /// The cell that drives each net, or `kNone`.
  std::vector<std::uint32_t> drivers() const;
  /// Leads from each cell to those that it reads; without `clocked`, only by the inputs that its
  /// outputs follow at once.
  Graph sources(bool clocked) const;
  /// The cells, each after those that it reads without a flip-flop between.
  std::vector<std::uint32_t> in_logic_order() const { return sources(false).walk_all(); }
  /// Whether each net carries the clock, gated or not.
  std::vector<bool> clock_nets() const;

  /// Removes the cells that reach no output, as at the unused ports of a module.
  void remove_unused_cells();
  /// Gives every net that drives more than 16 pins a tree of buffers, the clock too.
  void add_buffer_trees(const CellType& buffer);

  std::vector<Cell> cells;
  std::map<std::string, Port> ports;
  std::vector<std::string> blocks;
  NetId nets = 2;
  std::string clock = "aclk";  ///< the port
  std::vector<Memory> memories = {};
  std::vector<std::shared_ptr<const CellType>> macros = {};  ///< the types that no library owns
};

}  // namespace fftsim
