#include "sim/measure/toggles/toggle_meter.h"

#include <algorithm>
#include <functional>

namespace fftsim {

namespace {

std::vector<const std::vector<Register>*> registers_of(const std::vector<BlockState>& blocks) {
  std::vector<const std::vector<Register>*> columns;
  columns.reserve(blocks.size());
  for (const BlockState& block : blocks) columns.push_back(&block.list.registers);
  return columns;
}

std::vector<const std::vector<Memory>*> memories_of(const std::vector<BlockState>& blocks) {
  std::vector<const std::vector<Memory>*> columns;
  for (const BlockState& block : blocks) {
    if (!block.list.memories.empty()) columns.push_back(&block.list.memories);
  }
  return columns;
}

}  // namespace

ToggleMeter::ToggleMeter(const std::vector<BlockState>& blocks, simd::Unit unit)
    : unit_(unit),
      registers_(registers_of(blocks), unit),
      memories_(memories_of(blocks), blocks.size(), unit) {
  for (const BlockState& block : blocks) names_.push_back(block.name);
  for (const BlockState& block : blocks) {
    if (!block.list.memories.empty()) names_.push_back(block.name + ".ram");
  }
  at_reset_ = appended_ = std::vector<std::uint64_t>(names_.size());
}

void ToggleMeter::find_hot(const std::vector<BlockState>& blocks, std::size_t count) {
  hot_count_ = count;
  if (count > 0) hot_.emplace(blocks, unit_);
}

void ToggleMeter::start() {
  registers_.start();
  memories_.start();
  if (hot_) hot_->start();
  peak_ = peak_clock_ = 0;
  first_mark_ = last_mark_ = std::nullopt;
}

void ToggleMeter::after_edge(std::uint64_t clock) {
  note_peak(registers_.count() + memories_.count(), clock);
  if (hot_) hot_->count();
}

void ToggleMeter::note_peak(std::uint64_t toggles, std::uint64_t clock) {
  if (toggles <= peak_) return;
  peak_ = toggles;
  peak_clock_ = clock;
}

void ToggleMeter::mark_frame(std::uint64_t frame) {
  std::optional<Mark>& mark = first_mark_ ? last_mark_ : first_mark_;
  mark = {frame, {}};
  read_totals(mark->totals);
}

void ToggleMeter::append(const ToggleMeter& later) {
  const auto add = [](const std::vector<std::uint64_t>& more, std::vector<std::uint64_t>& totals) {
    std::transform(more.begin(), more.end(), totals.begin(), totals.begin(), std::plus<>());
  };
  if (const std::optional<Mark>& mark = later.last_mark_ ? later.last_mark_ : later.first_mark_) {
    mark_frame(mark->frame);
    add(mark->totals, (last_mark_ ? last_mark_ : first_mark_)->totals);
  }
  std::vector<std::uint64_t> totals;
  later.read_totals(totals);
  add(totals, appended_);
  note_peak(later.peak_, later.peak_clock_);
  if (hot_) hot_->append(later.hot_.value());
}

std::vector<std::string> ToggleMeter::column_names() const { return names_; }

void ToggleMeter::read_totals(std::vector<std::uint64_t>& totals) const {
  totals = appended_;
  registers_.add_totals(totals);
  memories_.add_totals(totals);
}

Toggles ToggleMeter::result() const {
  std::vector<std::uint64_t> totals;
  read_totals(totals);
  Toggles toggles{{}, 0, peak_, peak_clock_};
  if (hot_) toggles.hot = hot_->busiest(hot_count_);
  for (std::size_t i = 0; i < names_.size(); ++i) {
    toggles.columns.push_back({names_[i], totals[i], std::nullopt, totals[i] - at_reset_[i]});
    toggles.total += totals[i];
    if (!last_mark_) continue;
    toggles.columns.back().per_frame =
        static_cast<double>(last_mark_->totals[i] - first_mark_->totals[i]) /
        static_cast<double>(last_mark_->frame - first_mark_->frame);
  }
  return toggles;
}

}  // namespace fftsim
