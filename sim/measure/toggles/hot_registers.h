#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sim/measure/toggles/register_watch.h"
#include "sim/measure/toggles/toggle_counter.h"

namespace fftsim {

/// Counts the toggles of each register by itself, which is slower than by blocks.
class HotRegisters {
 public:
  HotRegisters(const std::vector<BlockState>& blocks, simd::Unit unit);

  void start() { watch_.start(); }
  void count() { watch_.count(); }
  /// Adds what another instance of the core has counted.
  void append(const HotRegisters& later) { later.watch_.add_totals(appended_); }

  /// At most `count`. Of equal ones, the one that is listed first leads.
  std::vector<Toggles::HotRegister> busiest(std::size_t count) const;

 private:
  std::vector<Toggles::HotRegister> registers_;  // without their totals
  RegisterWatch watch_;
  std::vector<std::uint64_t> appended_;
};

}  // namespace fftsim
