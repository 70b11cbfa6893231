#pragma once

#include <map>
#include <string>
#include <vector>

#include "sim/commands/power/netlist/netlist.h"

namespace fftsim {

/// A flat design of Yosys's cells, which may work on whole words.
struct Circuit {
  /// It follows the constants of a Netlist, and is Verilog's x.
  static constexpr NetId kUndefined = 2;

  struct Cell {
    std::string type;
    std::map<std::string, std::string> parameters;  ///< a number is in binary
    std::map<std::string, Netlist::Port> ports;
    std::uint32_t instance = 0;

    std::size_t number(const std::string& parameter) const {
      return std::stoull(parameters.at(parameter), nullptr, 2);
    }
    bool is_register() const { return ports.count("Q") != 0; }
    bool is_memory() const { return type == "$mem_v2"; }
    bool is_ram() const { return is_memory() && number("WR_PORTS") > 0; }
  };
  struct Instance {
    std::string path;  ///< below the top, with dots
    std::uint32_t parent = 0;
  };

  /// From what Yosys's `write_json` wrote. Cells that reach no output are kept.
  explicit Circuit(const std::string& json);

  /// The cell that drives each net, or `Netlist::kNone`.
  std::vector<std::uint32_t> drivers() const;
  void remove_unused_cells();

  std::vector<Cell> cells;
  std::map<std::string, Netlist::Port> ports;
  std::vector<Instance> instances;  ///< the top first, and each after its parent
  std::vector<bool> starts_high;    ///< for each net
  NetId nets = 0;
};

}  // namespace fftsim
