#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace fftsim {

/// The toggles in a stretch of a run. Those of consecutive stretches add up to those of the whole,
/// whichever instances of the core they were counted on.
struct ToggleTally {
  using Totals = std::vector<std::uint64_t>;

  struct Peak {
    std::uint64_t toggles = 0;
    std::uint64_t clock = 0;  ///< the first with so many
  };

  /// The columns as a frame starts in steady state.
  struct Mark {
    std::uint64_t frame;
    Totals columns;
  };

  Totals columns;
  Totals registers;  ///< of each, if the busiest are to be named
  Peak peak;
  std::optional<Totals> at_reset;  ///< the columns at the end of the latest
  std::optional<Mark> first_mark;
  std::optional<Mark> last_mark;

  void note(const Peak& later) {
    if (later.toggles > peak.toggles) peak = later;
  }
  void note(Mark later);
  void append(const ToggleTally& later);
};

}  // namespace fftsim
