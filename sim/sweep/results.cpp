#include "sim/sweep/results.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <tuple>

namespace fftsim {
namespace {

/// Each column's place in a point's report.
using Measures = std::vector<std::pair<std::string, std::string>>;

Measures measures_of(const SweepPlan& plan) {
  Measures all = {{"sqnr_db", "/accuracy/sqnr_db"},
                  {"ideal_sqnr_db", "/accuracy/ideal_sqnr_db"},
                  {"max_error_lsb", "/accuracy/max_error_lsb"},
                  {"overflows", "/overflows/total"},
                  {"latency", "/latency/first_out"},
                  {"frame_interval", "/latency/frame_interval"},
                  {"toggles_per_frame", "/toggles/per_frame"},
                  {"register_bits", "/storage/register_bits"},
                  {"memory_bits", "/storage/memory_bits"},
                  {"rom_bits", "/storage/rom_bits"},
                  {"real_multiplications", "/operations/real_multiplications"}};
  if (plan.command != "power") return all;
  all.insert(all.end(), {{"pj_per_frame", "/energy/pj_per_frame"},
                         {"area_um2", "/area/um2"},
                         {"path_ns", "/timing/path_ns"},
                         {"msamples_per_second", "/timing/msamples_per_second"}});
  return all;
}

std::optional<double> measured(const Json& report, const std::string& place) {
  const Json::json_pointer pointer(place);
  if (!report.contains(pointer) || !report[pointer].is_number()) return std::nullopt;
  return report[pointer].get<double>();
}

SweepResults::Point point_of(const SweepPlan& plan, std::size_t index,
                             const std::optional<Json>& result) {
  SweepResults::Point point{plan.values_at(index), "error",
                            "it has no result: its job ended early"};
  const Json report = result ? result->value("report", Json()) : Json();
  if (result) {
    point.verdict = result->at("verdict");
    point.reason = result->at("reason");
  }
  point.cells.push_back(point.verdict);
  for (const auto& [column, place] : measures_of(plan)) {
    const std::optional<double> value = measured(report, place);
    point.cells.push_back(value ? fmt::format("{:.10g}", *value) : "");
  }
  point.cells.insert(point.cells.end(), {"false", point.reason});
  // A report has null for an SQNR without bound, in either direction.
  point.sqnr_db =
      measured(report, "/accuracy/sqnr_db")
          .value_or(measured(report, "/accuracy/max_error_lsb") < 1e-6 ? INFINITY : -INFINITY);
  point.cost =
      measured(report, plan.command == "power" ? "/energy/pj_per_frame" : "/toggles/per_frame")
          .value_or(INFINITY);
  return point;
}

std::vector<std::size_t> pareto_front(const std::vector<SweepResults::Point>& points) {
  std::vector<std::size_t> passed;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].verdict == "pass") passed.push_back(i);
  }
  std::stable_sort(passed.begin(), passed.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(points[a].cost, points[b].sqnr_db) <
           std::tie(points[b].cost, points[a].sqnr_db);
  });
  std::vector<std::size_t> front;
  for (const std::size_t i : passed) {
    if (front.empty() || points[i].sqnr_db > points[front.back()].sqnr_db) front.push_back(i);
  }
  return front;
}

}  // namespace

SweepResults::SweepResults(const SweepFolder& folder, std::optional<double> least_sqnr_db)
    : plan(folder.plan()),
      min_sqnr_db(least_sqnr_db),
      cost_column(plan.command == "power" ? "pj_per_frame" : "toggles_per_frame") {
  for (const SweepPlan::Axis& axis : plan.axes) columns.push_back(underscored(axis.option));
  columns.emplace_back("verdict");
  for (const auto& [column, place] : measures_of(plan)) columns.push_back(column);
  columns.insert(columns.end(), {"pareto", "reason"});
  for (std::size_t i = 0; i < plan.points(); ++i)
    points.push_back(point_of(plan, i, folder.result(i)));

  front = pareto_front(points);
  for (const std::size_t i : front) {
    points[i].cells[columns.size() - 2] = "true";
    if (min_sqnr_db && !cheapest && points[i].sqnr_db >= *min_sqnr_db) cheapest = i;
  }
  if (min_sqnr_db && !cheapest)
    failures.push_back(fmt::format("no point reaches --min-sqnr {}", *min_sqnr_db));
  for (const auto& [verdict, what] :
       std::map<std::string, std::string>{{"invalid", "invalid"},
                                          {"fail", "failed a check"},
                                          {"error", "could not run, to be tried again"}}) {
    if (count(verdict) == 0) continue;
    (verdict == "invalid" ? warnings : failures)
        .push_back(fmt::format("{} {}; the first is {}", counted(count(verdict), "point"), what,
                               first_reason(verdict)));
  }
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
    if (points[i].verdict == verdict) return label(i) + ": " + points[i].reason;
  }
  return "";
}

}  // namespace fftsim
