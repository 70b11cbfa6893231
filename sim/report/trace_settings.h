#pragma once

#include <cstdint>
#include <limits>

namespace fftsim {

/// What a waveform shows. The edge of clock c is at the time (c + 1) * period.
struct TraceSettings {
  std::uint64_t first_clock = 0;
  std::uint64_t end_clock = std::numeric_limits<std::uint64_t>::max();  ///< the first not shown
  std::uint64_t period_ps = 10000;
  bool memories = false;
};

}  // namespace fftsim
