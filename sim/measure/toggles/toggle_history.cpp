#include "sim/measure/toggles/toggle_history.h"

#include <algorithm>

namespace fftsim {

void ToggleHistory::after_edge(std::uint64_t clock) {
  clocks_ = clock + 1;
  if ((clocks_ & (span_ - 1)) != 0) return;
  meter_.read_totals(totals_.emplace_back());
  if (totals_.size() <= kMostSpans) return;
  for (std::size_t i = 0; i < kMostSpans / 2; ++i) totals_[i] = totals_[2 * i + 1];
  totals_.resize(kMostSpans / 2);
  span_ *= 2;
}

ToggleCourse ToggleHistory::result() const {
  std::vector<std::vector<std::uint64_t>> totals = totals_;
  if (clocks_ > totals.size() * span_) meter_.read_totals(totals.emplace_back());
  ToggleCourse course{span_, std::vector<std::vector<double>>(meter_.column_names().size())};
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const auto clocks = static_cast<double>(std::min(span_, clocks_ - i * span_));
    for (std::size_t column = 0; column < course.per_clock.size(); ++column) {
      const std::uint64_t before = i == 0 ? 0 : totals[i - 1][column];
      course.per_clock[column].push_back(static_cast<double>(totals[i][column] - before) / clocks);
    }
  }
  return course;
}

}  // namespace fftsim
