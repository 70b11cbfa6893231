// A RAM macro as a cell of a netlist. Every macro gets the same plain pins here, whatever its maker
// calls them.
#pragma once

#include <cstddef>

#include "sim/commands/power/liberty/cell_type.h"

namespace fftsim {

/// Where each pin, or the lowest bit of each bus, is among the cell's pins.
struct MacroPins {
  static constexpr std::size_t kClock = 0;
  static constexpr std::size_t kWrite = 1;
  static constexpr std::size_t kRead = 2;
  static constexpr std::size_t kWriteAddress = 3;

  explicit MacroPins(const RamMacro& ram)
      : read_address(kWriteAddress + ram.address_bits),
        write_data(read_address + ram.address_bits),
        read_data(write_data + ram.bits) {}

  std::size_t read_address;
  std::size_t write_data;
  std::size_t read_data;
};

/// Among the cell's events. Each happens on a rising edge.
enum MacroEvent : std::size_t { kMacroWrite, kMacroRead };

CellType macro_cell(const RamMacro& ram);

}  // namespace fftsim
