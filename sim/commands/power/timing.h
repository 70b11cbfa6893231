#pragma once

#include <array>
#include <string>
#include <vector>

#include "sim/commands/power/netlist.h"

namespace fftsim {

/// Static timing by the library's tables, with no wires. For paths the clock is ideal: everywhere
/// on time, and with no transition time.
struct Timing {
  explicit Timing(const Netlist& netlist);

  /// The mean of a net's rising and falling transition time, in ns.
  double slew(NetId net) const { return (slews[net][0] + slews[net][1]) / 2; }

  std::vector<double> loads;                 ///< on each net, in pF
  std::vector<std::array<double, 2>> slews;  ///< falling and rising, behind the real clock tree
  double path_ns = 0;      ///< the longest, from a clock edge or an input, with its setup time
  std::string path_block;  ///< where it ends
};

}  // namespace fftsim
