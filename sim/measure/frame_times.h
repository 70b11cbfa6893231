#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

namespace fftsim {

/// A number of clocks, measured once for each frame.
struct ClockCounts {
  std::uint64_t count = 0;
  std::uint64_t sum = 0;
  std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
  std::uint64_t most = 0;

  void add(std::uint64_t clocks) {
    ++count;
    sum += clocks;
    least = std::min(least, clocks);
    most = std::max(most, clocks);
  }
  double mean() const { return static_cast<double>(sum) / static_cast<double>(count); }
};

struct FrameTimes {
  ClockCounts first_out;
  ClockCounts last_out;
  ClockCounts frame_interval;
  std::uint64_t latest_first = 0;

  /// The edges that accepted a frame's first input, and delivered its first and last output.
  void add_frame(std::uint64_t start, std::uint64_t first, std::uint64_t last) {
    if (first_out.count > 0) frame_interval.add(first - latest_first);
    latest_first = first;
    first_out.add(first - start);
    last_out.add(last - start);
  }
};

}  // namespace fftsim
