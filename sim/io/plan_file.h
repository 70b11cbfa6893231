// The file of `--plan`: a header that names settings, and a row for each frame.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace fftsim {

/// A setting whose column or cell is missing has no value.
struct PlanRow {
  std::string place;  ///< "plan.csv:3"
  std::optional<int> size = {};
  std::optional<bool> inverse = {};
  std::optional<std::vector<int>> shifts = {};  ///< empty for `full`
  std::optional<int> prefix = {};
  std::optional<int> strip = {};
};

inline constexpr std::size_t kMostPlanRows = 100'000;

/// Gives at least one row. It leaves the ranges to the core. Throws InputError.
std::vector<PlanRow> read_plan(const std::string& path);

}  // namespace fftsim
