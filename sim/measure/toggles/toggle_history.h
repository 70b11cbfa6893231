#pragma once

#include <cstdint>
#include <vector>

#include "sim/harness/testbench.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// The toggles of a run over time, in equal spans of clocks.
struct ToggleCourse {
  std::uint64_t span = 1;                      ///< the last may be shorter
  std::vector<std::vector<double>> per_clock;  ///< by column, and then by span
};

/// Keeps the course of a run in bounded memory, by doubling the span whenever there are too many.
/// It must watch the run after `meter`.
class ToggleHistory : public Observer {
 public:
  static constexpr std::size_t kMostSpans = 1024;

  explicit ToggleHistory(const ToggleCounter& meter) : meter_(meter) {}

  void after_edge(std::uint64_t clock) override;
  ToggleCourse result() const;

 private:
  const ToggleCounter& meter_;
  std::uint64_t span_ = 1;
  std::uint64_t clocks_ = 0;
  std::vector<std::vector<std::uint64_t>> totals_;  // at the end of each span
};

}  // namespace fftsim
