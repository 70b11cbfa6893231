#pragma once

#include <optional>
#include <vector>

#include "sim/measure/toggle_history.h"
#include "sim/report/toggle_csv.h"

namespace fftsim {

/// A toggle meter with what may read it on each clock: a CSV file, and the history for a page.
class ToggleWatch {
 public:
  /// `Bench` has `watch(Observer&)`. `csv` may be null.
  template <class Bench>
  ToggleWatch(Bench& bench, const std::vector<BlockState>& blocks, OutputFile* csv,
              bool keep_history)
      : meter_(blocks) {
    bench.watch(meter_);
    if (csv != nullptr) bench.watch(csv_.emplace(*csv, meter_));
    if (keep_history) bench.watch(history_.emplace(meter_));
  }

  Toggles result() const { return meter_.result(); }
  std::optional<ToggleCourse> course() const {
    return history_ ? std::optional(history_->result()) : std::nullopt;
  }

 private:
  ToggleMeter meter_;
  std::optional<ToggleCsv> csv_;
  std::optional<ToggleHistory> history_;
};

}  // namespace fftsim
