// The patent's rule: of the paired orders, take the one whose twiddle words change least.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "sim/cores/parallel/twiddle_toggles.h"

namespace fftsim::parallel {

inline constexpr int kMostExhaustiveGroups = 16;
inline constexpr int kMostSearchedGroups = 1024;
inline constexpr std::uint64_t kMostListedOrders = 100000;

struct OrderSearch {
  bool exact = false;                ///< every paired order was tried
  std::uint64_t candidates = 0;      ///< orders tried; for the heuristic, local optima
  RankedOrder best;                  ///< among equals, the least closed and then lexicographically
  std::optional<RankedOrder> worst;  ///< of an exact search
  std::vector<RankedOrder> orders;   ///< if listed: the candidates, best first
};

/// Exhaustive up to kMostExhaustiveGroups, and a deterministic heuristic beyond.
/// Throws ConfigError beyond kMostSearchedGroups, or if there are too many candidates to `list`.
OrderSearch search_orders(const Config& config, Measure measure, bool list);

}  // namespace fftsim::parallel
