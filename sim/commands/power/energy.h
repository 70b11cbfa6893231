#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/commands/power/netlist.h"
#include "sim/commands/power/timing.h"

namespace fftsim {

/// The size of some cells, and their energy in pJ.
struct BlockCost {
  std::string name;
  std::uint64_t cells = 0;
  double area = 0;
  double logic = 0;
  double clock = 0;   ///< the clock's buffers and gates, and the clock pins of all flip-flops
  double memory = 0;  ///< the rest of each RAM: its cells, decoders and multiplexers

  double energy() const { return logic + clock + memory; }
  void add(const BlockCost& other);
};

/// For each block of the netlist, given the toggles of each net. A toggle costs each pin on the net
/// C V^2 / 2 and the pin's internal energy, and these count for the block of that pin's cell.
std::vector<BlockCost> block_costs(const Netlist& netlist, const Timing& timing, double volts,
                                   const std::vector<std::uint64_t>& toggles);

}  // namespace fftsim
