#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/harness/testbench.h"
#include "sim/measure/toggles/hot_registers.h"
#include "sim/measure/toggles/memory_watch.h"
#include "sim/measure/toggles/register_watch.h"
#include "sim/measure/toggles/toggle_counter.h"
#include "sim/measure/toggles/toggle_tally.h"

namespace fftsim {

/// Counts the listed bits that differ from before each edge.
class ToggleMeter : public Observer, public ToggleCounter {
 public:
  /// The result names the `hot_count` busiest registers.
  explicit ToggleMeter(const std::vector<BlockState>& blocks, std::size_t hot_count = 0,
                       simd::Unit unit = simd::best_unit());

  std::size_t hot_count() const { return hot_count_; }

  /// Forgets all that it has counted.
  void start() override;
  void after_edge(std::uint64_t clock) override;
  void mark_reset() override;
  void mark_frame(std::uint64_t frame) override;
  /// Adds `offset` to the clocks that it has seen.
  void shift_clocks(std::int64_t offset);

  std::vector<std::string> column_names() const override;
  void read_totals(std::vector<std::uint64_t>& totals) const override;
  /// Since the start.
  ToggleTally tally() const;
  /// With the names that it has for them.
  Toggles result(const ToggleTally& tally) const;

 private:
  /// The edges that it has looked at, and has yet to count.
  struct Backlog {
    std::size_t edges = 0;
    RegisterWatch::Sums toggles = {};  // so far, those of the memories
    std::array<std::uint64_t, RegisterWatch::kMostLooks> clocks = {};
  };

  /// Comes before anything is read.
  void catch_up() const;

  std::vector<std::string> names_;  // of the columns
  std::unique_ptr<RegisterWatch> registers_;
  MemoryWatch memories_;
  std::unique_ptr<HotRegisters> hot_;
  std::size_t hot_count_;
  mutable Backlog backlog_;
  mutable ToggleTally tally_;  // but for the totals, which the watches have
};

}  // namespace fftsim
