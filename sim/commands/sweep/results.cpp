#include "sim/commands/sweep/results.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "sim/base/installation.h"

namespace fftsim {
namespace {

/// A column, and its place in a point's report.
struct Measure {
  std::string column;
  std::string place;
  bool per_sample = false;  ///< the report has it per frame
};

std::vector<Measure> measures_of(const SweepPlan& plan) {
  std::vector<Measure> all = {{"sqnr_db", "/accuracy/sqnr_db"},
                              {"ideal_sqnr_db", "/accuracy/ideal_sqnr_db"},
                              {"max_error_lsb", "/accuracy/max_error_lsb"},
                              {"overflows", "/overflows/total"},
                              {"latency", "/latency/first_out"},
                              {"frame_interval", "/latency/frame_interval"},
                              {"toggles_per_frame", "/toggles/per_frame"},
                              {"toggles_per_sample", "/toggles/per_frame", true},
                              {"register_bits", "/storage/register_bits"},
                              {"memory_bits", "/storage/memory_bits"},
                              {"rom_bits", "/storage/rom_bits"},
                              {"real_multiplications", "/operations/real_multiplications"}};
  if (plan.command != "power") return all;
  all.insert(all.end(), {{"pj_per_frame", "/energy/pj_per_frame"},
                         {"pj_per_sample", "/energy/pj_per_frame", true},
                         {"area_um2", "/area/um2"},
                         {"path_ns", "/timing/path_ns"},
                         {"msamples_per_second", "/timing/msamples_per_second"}});
  return all;
}

/// These follow the reason, so that each earlier column keeps its place.
const std::vector<Measure> kLastMeasures = {{"source_sqnr_db", "/accuracy/source_sqnr_db"},
                                            {"evm_percent", "/accuracy/evm_percent"}};

std::optional<double> measured(const Json& report, const std::string& place) {
  const Json::json_pointer pointer(place);
  if (!report.contains(pointer) || !report[pointer].is_number()) return std::nullopt;
  return report[pointer].get<double>();
}

std::string first_warning(const Json& report) {
  const Json::json_pointer pointer("/warnings/0");
  return report.contains(pointer) && report[pointer].is_string()
             ? report[pointer].get<std::string>()
             : "";
}

/// A report has null for an SQNR without bound, in either direction.
double sqnr_of(const Json& report) {
  if (measured(report, "/accuracy/rms_exact_lsb") == 0) return NAN;
  return measured(report, "/accuracy/sqnr_db")
      .value_or(measured(report, "/accuracy/max_error_lsb") < 1e-6 ? INFINITY : -INFINITY);
}

SweepResults::Point point_of(const SweepPlan& plan, std::size_t index,
                             const std::optional<Json>& result) {
  SweepResults::Point point{plan.values_at(index), "error",
                            "it has no result: its job ended early"};
  const Json report = result ? result->value("report", Json()) : Json();
  if (result) {
    point.verdict = result->at("verdict");
    point.reason =
        point.verdict == "pass" ? first_warning(report) : result->at("reason").get<std::string>();
  }
  point.sqnr_db = sqnr_of(report);
  point.source_sqnr_db =
      measured(report, kLastMeasures[0].place)
          .value_or(report.contains(Json::json_pointer(kLastMeasures[0].place)) ? point.sqnr_db
                                                                                : NAN);
  point.frame_samples = measured(report, "/frame_samples").value_or(1);
  point.cost =
      measured(report, plan.command == "power" ? "/energy/pj_per_frame" : "/toggles/per_frame")
          .value_or(NAN);
  const auto add_cells = [&](const std::vector<Measure>& measures) {
    for (const Measure& measure : measures) {
      const std::optional<double> value = measured(report, measure.place);
      const double share = measure.per_sample ? point.frame_samples : 1;
      point.cells.push_back(value ? fmt::format("{:.10g}", *value / share) : "");
    }
  };
  point.cells.push_back(point.verdict);
  add_cells(measures_of(plan));
  point.cells.insert(point.cells.end(), {"false", point.reason});
  add_cells(kLastMeasures);
  return point;
}

/// Of equal costs, the more accurate comes first.
std::vector<std::size_t> by_cost(const std::vector<SweepResults::Point>& points,
                                 std::vector<std::size_t> ranked) {
  std::stable_sort(ranked.begin(), ranked.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(points[a].cost, points[b].sqnr_db) <
           std::tie(points[b].cost, points[a].sqnr_db);
  });
  return ranked;
}

}  // namespace

SweepResults::SweepResults(const SweepFolder& folder, const Target& wanted)
    : plan(folder.plan()), target(wanted) {
  for (const SweepPlan::Axis& axis : plan.axes) columns.push_back(underscored(axis.option));
  columns.emplace_back("verdict");
  for (const Measure& measure : measures_of(plan)) columns.push_back(measure.column);
  columns.insert(columns.end(), {"pareto", "reason"});
  for (const Measure& measure : kLastMeasures) columns.push_back(measure.column);
  std::size_t from_other_versions = 0;
  for (std::size_t i = 0; i < plan.points(); ++i) {
    const std::optional<Json> result = folder.result(i);
    points.push_back(point_of(plan, i, result));
    if (result && result->value("version", Json()) != program_version()) ++from_other_versions;
  }
  if (from_other_versions > 0)
    warnings.push_back(counted(from_other_versions, "point") + " from another version of fftsim");
  rank();
  remark();
  remark_on_source();
}

void SweepResults::rank() {
  std::set<double> frames;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Point& point = points[i];
    if (point.verdict != "pass" || std::isnan(point.sqnr_db) || std::isnan(point.cost)) continue;
    ranked.push_back(i);
    frames.insert(point.frame_samples);
  }
  cost_is_per_sample = frames.size() > 1;
  for (Point& point : points) point.cost /= cost_is_per_sample ? point.frame_samples : 1;

  for (const std::size_t i : by_cost(points, ranked)) {
    if (target.is_set() && !cheapest && target.is_met(points[i])) cheapest = i;
    if (!front.empty() && points[i].sqnr_db <= points[front.back()].sqnr_db) continue;
    front.push_back(i);
    points[i].cells[columns.size() - kLastMeasures.size() - 2] = "true";
  }
}

void SweepResults::remark_on_source() {
  const auto lacks_it = [&](std::size_t i) { return std::isnan(points[i].source_sqnr_db); };
  const auto lacking = std::count_if(ranked.begin(), ranked.end(), lacks_it);
  if (target.source_sqnr_db && lacking > 0) {
    warnings.push_back(counted(lacking, "point") +
                       " stored without a source SQNR left out; a new --dir measures them again");
  }
  if (!cheapest || target.source_sqnr_db || !(points[*cheapest].source_sqnr_db < *target.sqnr_db))
    return;
  warnings.push_back(
      fmt::format("the cheapest has only {:.2f} dB against the input before it was rounded; "
                  "--min-source-sqnr {} judges by that",
                  points[*cheapest].source_sqnr_db, *target.sqnr_db));
}

void SweepResults::remark() {
  if (target.is_set() && !cheapest) {
    std::vector<std::string> options;
    if (target.sqnr_db) options.push_back(fmt::format("--min-sqnr {}", *target.sqnr_db));
    if (target.source_sqnr_db)
      options.push_back(fmt::format("--min-source-sqnr {}", *target.source_sqnr_db));
    failures.push_back(fmt::format("no point reaches {}", fmt::join(options, " and ")));
  }
  for (const auto& [verdict, what] :
       std::map<std::string, std::string>{{"invalid", "invalid"},
                                          {"fail", "failed a check"},
                                          {"error", "could not run, to be tried again"}}) {
    if (count(verdict) == 0) continue;
    (verdict == "invalid" ? warnings : failures)
        .push_back(fmt::format("{} {}; the first is {}", counted(count(verdict), "point"), what,
                               first_reason(verdict)));
  }
  const auto has_warning = [](const Point& point) {
    return point.verdict == "pass" && !point.reason.empty();
  };
  if (const auto warned = std::count_if(points.begin(), points.end(), has_warning); warned > 0) {
    warnings.push_back(fmt::format("{} passed with a warning; the first is {}",
                                   counted(warned, "point"), first_reason("pass")));
  }
  if (cheapest && has_warning(points[*cheapest]))
    warnings.push_back(fmt::format("the cheapest is one of them, {}: {}", label(*cheapest),
                                   points[*cheapest].reason));
}

std::string SweepResults::cost_column() const {
  return std::string(plan.command == "power" ? "pj" : "toggles") +
         (cost_is_per_sample ? "_per_sample" : "_per_frame");
}

std::size_t SweepResults::count(const std::string& verdict) const {
  return std::count_if(points.begin(), points.end(),
                       [&](const Point& point) { return point.verdict == verdict; });
}

std::string SweepResults::label(std::size_t point) const {
  std::vector<std::string> settings;
  for (std::size_t i = 0; i < plan.axes.size(); ++i)
    settings.push_back(plan.axes[i].option + "=" + points[point].cells[i]);
  return fmt::to_string(fmt::join(settings, " "));
}

std::string SweepResults::first_reason(const std::string& verdict) const {
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].verdict == verdict && !points[i].reason.empty())
      return label(i) + ": " + points[i].reason;
  }
  return "";
}

}  // namespace fftsim
