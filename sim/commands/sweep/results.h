#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/remarks.h"
#include "sim/base/table.h"
#include "sim/commands/sweep/cost.h"
#include "sim/commands/sweep/folder.h"

namespace fftsim {

/// The points of a sweep side by side. A measure that a point lacks is NaN.
struct SweepResults : Remarks {
  struct Point {
    Row cells;                  ///< one for each column
    std::string verdict;        ///< "pass", "fail", "invalid" or "error"
    std::string reason;         ///< for one that passed, its first warning
    std::size_t number = 0;     ///< in the plan
    double sqnr_db = 0;         ///< NaN without a signal
    double source_sqnr_db = 0;  ///< also NaN if an earlier version stored the point
    double cost = 0;
    double bits = 0;  ///< which decide between equal costs
    double frame_samples = 1;
    double samples_per_clock = 0;
  };

  /// What the cheapest point must reach.
  struct Target {
    std::optional<double> sqnr_db;
    std::optional<double> source_sqnr_db;
    std::optional<double> samples_per_clock;

    bool is_set() const { return sqnr_db || source_sqnr_db || samples_per_clock; }
    bool is_fast_enough(const Point& point) const {
      return !samples_per_clock || point.samples_per_clock >= *samples_per_clock;
    }
    bool is_met(const Point& point) const {
      return (!sqnr_db || point.sqnr_db >= *sqnr_db) &&
             (!source_sqnr_db || point.source_sqnr_db >= *source_sqnr_db) && is_fast_enough(point);
    }
    /// The SQNR that the front goes by: the source's, if that has a target.
    double accuracy_of(const Point& point) const {
      return source_sqnr_db ? point.source_sqnr_db : point.sqnr_db;
    }
    std::optional<double> least_accuracy() const {
      return source_sqnr_db ? source_sqnr_db : sqnr_db;
    }
  };

  SweepResults(const SweepFolder& folder, const Target& wanted, const Cost& kind);

  std::string cost_column() const;
  std::size_t count(const std::string& verdict) const;
  /// "data-bits=12 rounding=truncate".
  std::string label(std::size_t point) const;
  /// Of the first point with that verdict that has one, behind its label.
  std::string first_reason(const std::string& verdict) const;
  /// Of the points that meet the target; with `core`, of that core's.
  std::optional<std::size_t> cheapest_of(const std::string& core = "") const;

  SweepPlan plan;
  Target target;
  Cost cost;
  Row columns;
  bool cost_is_per_sample = false;  ///< since the points' frames differ
  std::vector<Point> points;
  std::vector<std::size_t> ranked;  ///< the points that pass, and have an SQNR and a cost
  /// Those of them, fast enough, that no other beats in both SQNR and cost; by rising cost.
  std::vector<std::size_t> front;
  std::optional<std::size_t> cheapest;  ///< if there is a target

 private:
  void rank();
  void remark();
  void remark_on_source();
};

}  // namespace fftsim
