#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/commands/power/netlist/activity.h"

namespace fftsim {

/// The size of some cells, and their energy in pJ.
struct BlockCost {
  std::string name;
  std::uint64_t cells = 0;
  std::uint64_t clock_gates = 0;
  double area = 0;
  double leakage_mw = 0;
  double logic = 0;
  double clock = 0;     ///< the clock's buffers and gates, and the clock pins of all flip-flops
  double memory = 0;    ///< the rest of each RAM: its macros or cells, decoders and multiplexers
  double glitches = 0;  ///< a part of those three

  double energy() const { return logic + clock + memory; }
  void add(const BlockCost& other);
};

/// For each block of the netlist. A toggle costs each pin on the net C V^2 / 2, with its share of
/// the wire, and the pin's internal energy. These count for the block of that pin's cell.
std::vector<BlockCost> block_costs(const Netlist& netlist, const Timing& timing, double volts,
                                   const Activity& activity);

/// A memory that is built from macros.
struct MacroUse {
  Netlist::Memory memory;
  std::string block;
  RamMacro macro;
  std::uint64_t count = 0;
  std::uint64_t reads = 0;  ///< of all its macros together
  std::uint64_t writes = 0;

  double area() const { return static_cast<double>(count) * macro.area; }
  double energy() const {
    return static_cast<double>(reads) * macro.read_pj +
           static_cast<double>(writes) * macro.write_pj;
  }
};

std::vector<MacroUse> macro_uses(const Netlist& netlist, const Activity& activity);

}  // namespace fftsim
