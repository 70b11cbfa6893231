#pragma once

#include <cstdint>
#include <limits>
#include <string>

namespace fftsim {

/// Which waveforms to write, and what they show. The edge of clock c is at (c + 1) * period.
struct TraceSettings {
  std::string vcd_path;  ///< empty if it is not wanted, like the others
  std::string fst_path;
  std::string saif_path;
  std::uint64_t first_clock = 0;
  std::uint64_t end_clock = std::numeric_limits<std::uint64_t>::max();  ///< the first not shown
  std::uint64_t period_ps = 10000;
  bool memories = false;
  bool all_nets = false;
  bool wires = false;  ///< between the blocks

  bool is_wanted() const { return !vcd_path.empty() || !fst_path.empty() || !saif_path.empty(); }
};

}  // namespace fftsim
