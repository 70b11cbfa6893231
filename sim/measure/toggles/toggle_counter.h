#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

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

  struct HotRegister {
    std::string block;
    std::string name;
    int bits = 0;
    std::uint64_t total = 0;
  };

  std::vector<Column> columns;
  std::uint64_t total = 0;
  std::uint64_t peak = 0;             ///< in one clock
  std::uint64_t peak_clock = 0;       ///< the first with so many
  std::vector<HotRegister> hot = {};  ///< the busiest first; none unless they were asked for
};

/// Leaves the `count` with the most toggles, in that order. Equal ones keep theirs.
inline void keep_busiest(std::vector<Toggles::HotRegister>& registers, std::size_t count) {
  std::stable_sort(registers.begin(), registers.end(),
                   [](const auto& a, const auto& b) { return a.total > b.total; });
  registers.resize(std::min(count, registers.size()));
}

/// Toggles in columns, as they mount up.
class ToggleCounter {
 public:
  virtual ~ToggleCounter() = default;

  virtual std::vector<std::string> column_names() const = 0;
  /// Replaces `totals` with those of the columns so far.
  virtual void read_totals(std::vector<std::uint64_t>& totals) const = 0;
};

}  // namespace fftsim
