#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "sim/measure/toggles/register_watch.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Counts the toggles of each register by itself, which is slower than by blocks.
class HotRegisters {
 public:
  HotRegisters(const std::vector<BlockState>& blocks, simd::Unit unit);

  void start() { watch_->start(); }
  void look(std::size_t number) { watch_->look(number); }
  void count(std::size_t looks) {
    RegisterWatch::Sums unused = {};
    watch_->count(looks, unused);
  }
  /// In the order in which they are listed.
  std::vector<std::uint64_t> totals() const;

  /// At most `count`, by such `totals`. Of equal ones, the one that is listed first leads.
  std::vector<Toggles::HotRegister> busiest(const std::vector<std::uint64_t>& totals,
                                            std::size_t count) const;

 private:
  std::vector<Toggles::HotRegister> registers_;  // without their totals
  std::unique_ptr<RegisterWatch> watch_;
};

}  // namespace fftsim
