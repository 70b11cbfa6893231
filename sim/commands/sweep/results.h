#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/base/table.h"
#include "sim/commands/sweep/folder.h"

namespace fftsim {

/// The points of a sweep side by side.
struct SweepResults : Remarks {
  struct Point {
    Row cells;                  ///< one for each column
    std::string verdict;        ///< "pass", "fail", "invalid" or "error"
    std::string reason;         ///< for one that passed, its first warning
    double sqnr_db = 0;         ///< NaN without a signal
    double source_sqnr_db = 0;  ///< also NaN if an earlier version stored the point
    double cost = 0;  ///< its energy if that was measured, or else its toggles, or else NaN
    double frame_samples = 1;
  };

  /// What the cheapest point must reach.
  struct Target {
    std::optional<double> sqnr_db;
    std::optional<double> source_sqnr_db;

    bool is_set() const { return sqnr_db || source_sqnr_db; }
    bool is_met(const Point& point) const {
      return (!sqnr_db || point.sqnr_db >= *sqnr_db) &&
             (!source_sqnr_db || point.source_sqnr_db >= *source_sqnr_db);
    }
  };

  SweepResults(const SweepFolder& folder, const Target& wanted);

  std::string cost_column() const;
  std::size_t count(const std::string& verdict) const;
  /// "data-bits=12 rounding=truncate".
  std::string label(std::size_t point) const;
  /// Of the first point with that verdict that has one, behind its label.
  std::string first_reason(const std::string& verdict) const;

  SweepPlan plan;
  Target target;
  Row columns;
  bool cost_is_per_sample = false;  ///< since the points' frames differ
  std::vector<Point> points;
  std::vector<std::size_t> ranked;  ///< the points that pass, and have an SQNR and a cost
  /// Those of them that no other beats in both SQNR and cost; by rising cost.
  std::vector<std::size_t> front;
  std::optional<std::size_t> cheapest;  ///< that meets the target

 private:
  void rank();
  void remark();
  void remark_on_source();
};

}  // namespace fftsim
