#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/harness/testbench.h"
#include "sim/measure/toggles/hot_registers.h"
#include "sim/measure/toggles/memory_watch.h"
#include "sim/measure/toggles/register_watch.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Counts the listed bits that differ from before each edge.
class ToggleMeter : public Observer, public ToggleCounter {
 public:
  explicit ToggleMeter(const std::vector<BlockState>& blocks, simd::Unit unit = simd::best_unit());

  /// Has the result name so many registers of `blocks`, the busiest. It comes before `start`.
  void find_hot(const std::vector<BlockState>& blocks, std::size_t count);
  std::size_t hot_count() const { return hot_count_; }

  void start() override;
  void after_edge(std::uint64_t clock) override;
  void mark_reset() override { read_totals(at_reset_); }
  void mark_frame(std::uint64_t frame) override;

  /// Adds what another instance of the core has counted, from where this one has come to.
  void append(const ToggleMeter& later);
  /// Adds `offset` to the clocks that it has seen.
  void shift_clocks(std::int64_t offset) { peak_clock_ += offset; }

  std::vector<std::string> column_names() const override;
  void read_totals(std::vector<std::uint64_t>& totals) const override;
  Toggles result() const;

 private:
  struct Mark {
    std::uint64_t frame;
    std::vector<std::uint64_t> totals;
  };

  void note_peak(std::uint64_t toggles, std::uint64_t clock);

  std::vector<std::string> names_;  // of the columns
  simd::Unit unit_;
  RegisterWatch registers_;
  MemoryWatch memories_;
  std::optional<HotRegisters> hot_;
  std::size_t hot_count_ = 0;
  std::uint64_t peak_ = 0;
  std::uint64_t peak_clock_ = 0;
  std::vector<std::uint64_t> appended_;
  std::vector<std::uint64_t> at_reset_;
  std::optional<Mark> first_mark_;
  std::optional<Mark> last_mark_;
};

}  // namespace fftsim
