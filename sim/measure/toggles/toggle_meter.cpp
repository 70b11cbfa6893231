#include "sim/measure/toggles/toggle_meter.h"

#include <utility>

namespace fftsim {

namespace {

std::vector<RegisterWatch::Column> registers_of(const std::vector<BlockState>& blocks) {
  std::vector<RegisterWatch::Column> columns;
  columns.reserve(blocks.size());
  for (const BlockState& block : blocks)
    columns.push_back(RegisterWatch::column_of(block.list.registers));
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

ToggleMeter::ToggleMeter(const std::vector<BlockState>& blocks, std::size_t hot_count,
                         simd::Unit unit)
    : registers_(RegisterWatch::make(registers_of(blocks), unit)),
      memories_(memories_of(blocks), blocks.size(), unit),
      hot_(hot_count > 0 ? std::make_unique<HotRegisters>(blocks, unit) : nullptr),
      hot_count_(hot_count) {
  for (const BlockState& block : blocks) names_.push_back(block.name);
  for (const BlockState& block : blocks) {
    if (!block.list.memories.empty()) names_.push_back(block.name + ".ram");
  }
}

void ToggleMeter::start() {
  registers_->start();
  memories_.start();
  if (hot_) hot_->start();
  backlog_ = {};
  tally_ = {};
}

void ToggleMeter::after_edge(std::uint64_t clock) {
  const std::size_t number = backlog_.edges++;
  backlog_.clocks[number] = clock;
  backlog_.toggles[number] = memories_.count();
  registers_->look(number);
  if (hot_) hot_->look(number);
  if (backlog_.edges == RegisterWatch::kMostLooks) catch_up();
}

void ToggleMeter::catch_up() const {
  const std::size_t edges = std::exchange(backlog_.edges, 0);
  if (edges == 0) return;
  registers_->count(edges, backlog_.toggles);
  if (hot_) hot_->count(edges);
  for (std::size_t i = 0; i < edges; ++i)
    tally_.note(ToggleTally::Peak{backlog_.toggles[i], backlog_.clocks[i]});
}

void ToggleMeter::mark_reset() { read_totals(tally_.at_reset.emplace()); }

void ToggleMeter::mark_frame(std::uint64_t frame) {
  ToggleTally::Mark mark = {frame, {}};
  read_totals(mark.columns);
  tally_.note(std::move(mark));
}

void ToggleMeter::shift_clocks(std::int64_t offset) {
  catch_up();
  tally_.peak.clock += offset;
}

std::vector<std::string> ToggleMeter::column_names() const { return names_; }

void ToggleMeter::read_totals(std::vector<std::uint64_t>& totals) const {
  catch_up();
  totals.assign(names_.size(), 0);
  registers_->add_totals(totals);
  memories_.add_totals(totals);
}

ToggleTally ToggleMeter::tally() const {
  catch_up();
  ToggleTally all = tally_;
  read_totals(all.columns);
  if (hot_) all.registers = hot_->totals();
  return all;
}

Toggles ToggleMeter::result(const ToggleTally& tally) const {
  const auto& [totals, registers, peak, at_reset, first, last] = tally;
  Toggles toggles{{}, 0, peak.toggles, peak.clock};
  if (hot_) toggles.hot = hot_->busiest(registers, hot_count_);
  for (std::size_t i = 0; i < names_.size(); ++i) {
    toggles.columns.push_back(
        {names_[i], totals[i], std::nullopt, totals[i] - (at_reset ? (*at_reset)[i] : 0)});
    toggles.total += totals[i];
    if (!last) continue;
    toggles.columns.back().per_frame = static_cast<double>(last->columns[i] - first->columns[i]) /
                                       static_cast<double>(last->frame - first->frame);
  }
  return toggles;
}

}  // namespace fftsim
