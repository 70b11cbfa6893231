#include "sim/sweep/results.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <set>
#include <tuple>

#include "sim/support/installation.h"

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
  point.frame_samples = measured(report, "/frame_samples").value_or(1);
  point.cost =
      measured(report, plan.command == "power" ? "/energy/pj_per_frame" : "/toggles/per_frame")
          .value_or(NAN);
  point.cells.push_back(point.verdict);
  for (const Measure& measure : measures_of(plan)) {
    const std::optional<double> value = measured(report, measure.place);
    const double share = measure.per_sample ? point.frame_samples : 1;
    point.cells.push_back(value ? fmt::format("{:.10g}", *value / share) : "");
  }
  point.cells.insert(point.cells.end(), {"false", point.reason});
  return point;
}

std::vector<std::size_t> pareto_front(const std::vector<SweepResults::Point>& points,
                                      std::vector<std::size_t> ranked) {
  std::stable_sort(ranked.begin(), ranked.end(), [&](std::size_t a, std::size_t b) {
    return std::tie(points[a].cost, points[b].sqnr_db) <
           std::tie(points[b].cost, points[a].sqnr_db);
  });
  std::vector<std::size_t> front;
  for (const std::size_t i : ranked) {
    if (front.empty() || points[i].sqnr_db > points[front.back()].sqnr_db) front.push_back(i);
  }
  return front;
}

}  // namespace

SweepResults::SweepResults(const SweepFolder& folder, std::optional<double> least_sqnr_db)
    : plan(folder.plan()), min_sqnr_db(least_sqnr_db) {
  for (const SweepPlan::Axis& axis : plan.axes) columns.push_back(underscored(axis.option));
  columns.emplace_back("verdict");
  for (const Measure& measure : measures_of(plan)) columns.push_back(measure.column);
  columns.insert(columns.end(), {"pareto", "reason"});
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

  front = pareto_front(points, ranked);
  for (const std::size_t i : front) {
    points[i].cells[columns.size() - 2] = "true";
    if (min_sqnr_db && !cheapest && points[i].sqnr_db >= *min_sqnr_db) cheapest = i;
  }
}

void SweepResults::remark() {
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
