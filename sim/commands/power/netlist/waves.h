#pragma once

#include <cstdint>
#include <vector>

#include "sim/commands/power/netlist/netlist.h"

namespace fftsim {

/// A bit for each of 64 steps in time, the earliest lowest. A step is half a clock: in an even one
/// the clock has risen and the inputs have changed, and in an odd one the clock has fallen.
using Steps = std::uint64_t;
inline constexpr int kSteps = 64;

/// The settled value of every net in those steps.
struct Waves {
  std::vector<Steps> values;
  std::vector<std::uint8_t> starts;  ///< in the step before the first

  /// The value one step before.
  Steps earlier(NetId net) const { return values[net] << 1 | starts[net]; }
  Steps changes(NetId net) const { return values[net] ^ earlier(net); }
};

}  // namespace fftsim
