#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "models/blocks/register_list.h"
#include "sim/harness/testbench.h"

namespace fftsim {

/// The toggles of a run.
struct Toggles {
  struct Column {
    std::string name;  ///< a block, or BLOCK.ram for its memories
    std::uint64_t total = 0;
    /// In steady state; nothing if the run was too short to reach it.
    std::optional<double> per_frame;
    std::uint64_t since_reset = 0;  ///< the last, from which on the frames count

    double per_frame_or_mean(std::uint64_t frames) const {
      return per_frame.value_or(static_cast<double>(since_reset) / static_cast<double>(frames));
    }
  };

  std::vector<Column> columns;
  std::uint64_t total = 0;
  std::uint64_t peak = 0;  ///< in one clock
};

/// Counts the listed bits that differ from before each edge. It compares registers with a copy 32
/// bytes at a time, and of a memory only the word at its write port.
class ToggleMeter : public Observer {
 public:
  /// The instructions to count with. A processor that has one kind has those before it.
  enum Unit { kPlain, kAvx2, kAvx512 };
  static Unit best_unit();

  explicit ToggleMeter(const std::vector<BlockState>& blocks, Unit unit = best_unit());

  void start() override;
  void after_edge(std::uint64_t clock) override;
  void mark_reset() override { read_totals(at_reset_); }
  void mark_frame(std::uint64_t frame) override;

  std::vector<std::string> column_names() const;
  /// Replaces `totals` with those of the columns so far.
  void read_totals(std::vector<std::uint64_t>& totals) const;
  Toggles result() const;

 private:
  using Quad = std::array<std::uint64_t, 4>;

  /// An aligned stretch of a model's memory.
  struct Stretch {
    alignas(32) Quad before;
    Quad mask;       // for AVX2, just of the low half of each byte
    Quad high_mask;  // and for it, of the high half, moved down
  };

  /// Stretches of one column that follow each other in memory.
  struct Run {
    alignas(32) Quad total;  // in four parts
    const char* address;
    std::size_t column;
    std::vector<Stretch> stretches;
  };

  /// Up to 8 bytes of each word of a memory.
  struct Cells {
    const char* first;
    std::size_t stride;
    const std::uint32_t* written;
    std::uint64_t mask;
    int bytes;
    std::size_t column;
    std::vector<std::uint64_t> before;
    std::uint64_t total = 0;

    std::uint64_t load(std::size_t word) const;
  };

  struct Mark {
    std::uint64_t frame;
    std::vector<std::uint64_t> totals;
  };

  void add_registers(const BlockState& block);
  void add_memories(const BlockState& block);
  std::uint64_t count_cells();
  std::uint64_t count_plain();
  std::uint64_t count_avx2();
  std::uint64_t count_avx512();

  std::vector<std::string> names_;  // of the columns
  std::vector<Run> runs_;
  std::vector<Cells> cells_;

  Unit unit_;
  std::uint64_t peak_ = 0;
  std::vector<std::uint64_t> at_reset_;
  std::optional<Mark> first_mark_;
  std::optional<Mark> last_mark_;
};

}  // namespace fftsim
