#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "sim/base/files/output_file.h"
#include "sim/commands/power/cell_library.h"

namespace fftsim {

using NetId = std::uint32_t;

/// A flat design of library cells.
struct Netlist {
  static constexpr NetId kZero = 0;
  static constexpr NetId kOne = 1;
  static constexpr const char* kClock = "aclk";

  struct Cell {
    const CellType* type = nullptr;
    std::vector<NetId> nets;  ///< one for each pin
    std::uint32_t block = 0;
    bool in_memory = false;
  };

  struct Port {
    bool is_output = false;
    std::vector<NetId> nets;  ///< the lowest bit first
  };

  NetId add_net() { return nets++; }

  /// Whether each net carries the clock, gated or not.
  std::vector<bool> clock_nets() const;
  /// The cells, each after those that it reads without a flip-flop between.
  std::vector<std::uint32_t> in_logic_order() const;

  /// Removes the cells that reach no output, as at the unused ports of a module.
  void remove_unused_cells();
  /// Gives every net that drives more than 16 pins a tree of buffers, the clock too.
  void add_buffer_trees(const CellType& buffer);

  /// As the module `fftsim_top`, in which net i is `n<i>`.
  void write_verilog(OutputFile& file) const;

  std::vector<Cell> cells;
  std::map<std::string, Port> ports;
  std::vector<std::string> blocks;
  NetId nets = 2;
};

}  // namespace fftsim
