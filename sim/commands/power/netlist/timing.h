#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/commands/power/liberty/wire_load.h"
#include "sim/commands/power/netlist/netlist.h"

namespace fftsim {

/// Static timing by the library's tables. For paths the clock is ideal: everywhere on time, and
/// with no transition time. A pair of values is for a falling and for a rising edge.
struct Timing {
  /// Without `wires`, they have no capacitance.
  Timing(const Netlist& netlist, const WireLoad* wires);

  /// Each is the mean of both edges.
  double slew(NetId net) const { return (slews[net][0] + slews[net][1]) / 2; }
  double load(NetId net) const { return (loads[net][0] + loads[net][1]) / 2; }
  /// From an input of a cell to one edge of an output.
  double delay(const Netlist::Cell& cell, std::size_t input, std::size_t output, bool rises) const {
    return cell.type->delay(input, output, rises, slew(cell.nets[input]),
                            loads[cell.nets[output]][rises ? 1 : 0]);
  }

  std::vector<bool> is_clock;
  std::vector<double> wire_shares;           ///< of each net's wire for each pin it drives, in pF
  std::vector<std::array<double, 2>> loads;  ///< on each net, with its wire
  std::vector<std::array<double, 2>> slews;  ///< in ns, behind the real clock tree
  double path_ns = 0;      ///< the longest, from a clock edge or an input, with its setup time
  std::string path_block;  ///< where it ends
};

}  // namespace fftsim
