#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/harness/testbench.h"
#include "sim/measure/toggles/memory_watch.h"
#include "sim/measure/toggles/register_watch.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Counts the listed bits that differ from before each edge.
class ToggleMeter : public Observer, public ToggleCounter {
 public:
  explicit ToggleMeter(const std::vector<BlockState>& blocks, simd::Unit unit = simd::best_unit());

  void start() override;
  void after_edge(std::uint64_t clock) override;
  void mark_reset() override { read_totals(at_reset_); }
  void mark_frame(std::uint64_t frame) override;

  /// Adds what another instance of the core has counted, from where this one has come to.
  void append(const ToggleMeter& later);

  std::vector<std::string> column_names() const override;
  void read_totals(std::vector<std::uint64_t>& totals) const override;
  Toggles result() const;

 private:
  struct Mark {
    std::uint64_t frame;
    std::vector<std::uint64_t> totals;
  };

  std::vector<std::string> names_;  // of the columns
  RegisterWatch registers_;
  MemoryWatch memories_;
  std::uint64_t peak_ = 0;
  std::vector<std::uint64_t> appended_;
  std::vector<std::uint64_t> at_reset_;
  std::optional<Mark> first_mark_;
  std::optional<Mark> last_mark_;
};

}  // namespace fftsim
