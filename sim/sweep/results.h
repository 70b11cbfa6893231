#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/support/remarks.h"
#include "sim/support/table.h"
#include "sim/sweep/folder.h"

namespace fftsim {

/// The points of a sweep side by side.
struct SweepResults : Remarks {
  struct Point {
    Row cells;            ///< one for each column
    std::string verdict;  ///< "pass", "fail", "invalid" or "error"
    std::string reason;
    double sqnr_db = 0;
    double cost = 0;  ///< its energy if that was measured, and otherwise its toggles
  };

  SweepResults(const SweepFolder& folder, std::optional<double> least_sqnr_db);

  std::size_t count(const std::string& verdict) const;
  /// "data-bits=12 rounding=truncate".
  std::string label(std::size_t point) const;
  /// Of the first point with that verdict, behind its label.
  std::string first_reason(const std::string& verdict) const;

  SweepPlan plan;
  std::optional<double> min_sqnr_db;
  Row columns;
  std::string cost_column;
  std::vector<Point> points;
  /// The points that pass, and that no other beats in both SQNR and cost; by rising cost.
  std::vector<std::size_t> front;
  std::optional<std::size_t> cheapest;  ///< that reaches the least SQNR
};

}  // namespace fftsim
