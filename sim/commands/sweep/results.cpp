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

const ReportFigure kSourceSqnr = {"source_sqnr_db", {"/accuracy/source_sqnr_db"}};
const ReportFigure kSamplesPerClock = {
    "samples_per_clock", {"/frame_samples"}, "/latency/frame_interval"};

std::vector<ReportFigure> measures_of(const SweepPlan& plan) {
  std::vector<ReportFigure> all = {{"sqnr_db", {"/accuracy/sqnr_db"}},
                                   {"ideal_sqnr_db", {"/accuracy/ideal_sqnr_db"}},
                                   {"max_error_lsb", {"/accuracy/max_error_lsb"}},
                                   {"overflows", {"/overflows/total"}},
                                   {"latency", {"/latency/first_out"}},
                                   {"frame_interval", {"/latency/frame_interval"}},
                                   cost_named("toggles").figure,
                                   cost_named("toggles").per_sample(),
                                   {"register_bits", {"/storage/register_bits"}},
                                   {"memory_bits", {"/storage/memory_bits"}},
                                   {"rom_bits", {"/storage/rom_bits"}},
                                   cost_named("multiplications").figure};
  if (plan.command != "power") return all;
  all.insert(all.end(), {cost_named("energy").figure,
                         cost_named("energy").per_sample(),
                         cost_named("area").figure,
                         {"path_ns", {"/timing/path_ns"}},
                         {"msamples_per_second", {"/timing/msamples_per_second"}}});
  return all;
}

/// These follow the reason, so that each earlier column keeps its place.
std::vector<ReportFigure> last_measures_of(const SweepPlan& plan) {
  std::vector<ReportFigure> all = {kSourceSqnr,
                                   {"evm_percent", {"/accuracy/evm_percent"}},
                                   kSamplesPerClock,
                                   cost_named("bits").figure,
                                   cost_named("multiplications").per_sample()};
  if (plan.maps_to_fpga)
    all.insert(all.end(), {cost_named("dsp").figure, cost_named("lut").figure});
  return all;
}

std::optional<double> measured(const Json& report, const std::string& place) {
  return ReportFigure{"", {place}}.of(report);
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

SweepResults::Point point_of(const SweepPlan& plan, std::size_t number,
                             const std::optional<Json>& result, const Cost& cost) {
  SweepResults::Point point{plan.values_at(number), "error",
                            "it has no result: its job ended early", number};
  const Json report = result ? result->value("report", Json()) : Json();
  if (result) {
    point.verdict = result->at("verdict");
    point.reason =
        point.verdict == "pass" ? first_warning(report) : result->at("reason").get<std::string>();
  }
  point.sqnr_db = sqnr_of(report);
  point.source_sqnr_db = kSourceSqnr.of(report).value_or(
      report.contains(Json::json_pointer(kSourceSqnr.places[0])) ? point.sqnr_db : NAN);
  point.frame_samples = measured(report, "/frame_samples").value_or(1);
  point.samples_per_clock = kSamplesPerClock.of(report).value_or(NAN);
  point.cost = cost.figure.of(report).value_or(NAN);
  point.bits = cost_named("bits").figure.of(report).value_or(NAN);
  const auto add_cells = [&](const std::vector<ReportFigure>& figures) {
    for (const ReportFigure& figure : figures) {
      const std::optional<double> value = figure.of(report);
      point.cells.push_back(value ? fmt::format("{:.10g}", *value) : "");
    }
  };
  point.cells.push_back(point.verdict);
  add_cells(measures_of(plan));
  point.cells.insert(point.cells.end(), {"false", point.reason});
  add_cells(last_measures_of(plan));
  return point;
}

}  // namespace

SweepResults::SweepResults(const SweepFolder& folder, const Target& wanted, const Cost& kind)
    : plan(folder.plan()), target(wanted), cost(kind) {
  for (const SweepPlan::Axis& axis : plan.axes) columns.push_back(underscored(axis.option));
  columns.emplace_back("verdict");
  for (const ReportFigure& figure : measures_of(plan)) columns.push_back(figure.column);
  columns.insert(columns.end(), {"pareto", "reason"});
  for (const ReportFigure& figure : last_measures_of(plan)) columns.push_back(figure.column);
  std::size_t from_other_versions = 0;
  for (const std::size_t number : plan.distinct_points()) {
    const std::optional<Json> result = folder.result(number);
    points.push_back(point_of(plan, number, result, cost));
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
  cost_is_per_sample = cost.is_per_frame() && frames.size() > 1;
  for (Point& point : points) point.cost /= cost_is_per_sample ? point.frame_samples : 1;
  if (target.is_set()) cheapest = cheapest_of();

  std::vector<std::size_t> by_cost;
  std::copy_if(ranked.begin(), ranked.end(), std::back_inserter(by_cost), [&](std::size_t i) {
    return target.is_fast_enough(points[i]) && !std::isnan(target.accuracy_of(points[i]));
  });
  const auto key = [&](std::size_t i) {
    return std::pair(points[i].cost, -target.accuracy_of(points[i]));
  };
  std::stable_sort(by_cost.begin(), by_cost.end(),
                   [&](std::size_t a, std::size_t b) { return key(a) < key(b); });
  const std::size_t pareto = plan.axes.size() + 1 + measures_of(plan).size();
  for (const std::size_t i : by_cost) {
    if (!front.empty() && key(i).second >= key(front.back()).second) continue;
    front.push_back(i);
    points[i].cells[pareto] = "true";
  }
}

std::optional<std::size_t> SweepResults::cheapest_of(const std::string& core) const {
  const auto key = [&](std::size_t i) {
    return std::tuple(points[i].cost, points[i].bits, -points[i].sqnr_db);
  };
  std::optional<std::size_t> found;
  for (const std::size_t i : ranked) {
    const bool is_eligible =
        target.is_met(points[i]) && (core.empty() || plan.core_at(points[i].number) == core);
    if (is_eligible && (!found || key(i) < key(*found))) found = i;
  }
  return found;
}

void SweepResults::remark_on_source() {
  const auto lacks_it = [&](std::size_t i) { return std::isnan(points[i].source_sqnr_db); };
  const auto lacking = std::count_if(ranked.begin(), ranked.end(), lacks_it);
  if (target.source_sqnr_db && lacking > 0) {
    warnings.push_back(counted(lacking, "point") +
                       " stored without a source SQNR left out; a new --dir measures them again");
  }
  if (!cheapest || target.source_sqnr_db || !target.sqnr_db ||
      !(points[*cheapest].source_sqnr_db < *target.sqnr_db))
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
    if (target.samples_per_clock)
      options.push_back(fmt::format("--min-rate {}", *target.samples_per_clock));
    failures.push_back(fmt::format("no point reaches {}", fmt::join(options, " and ")));
  }
  const auto untimed = std::count_if(ranked.begin(), ranked.end(), [&](std::size_t i) {
    return std::isnan(points[i].samples_per_clock);
  });
  if (target.samples_per_clock && untimed > 0) {
    warnings.push_back(counted(untimed, "point") +
                       " without a rate left out; it takes two frames and an engine with clocks");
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
  return cost_is_per_sample ? cost.sample_column : cost.figure.column;
}

std::size_t SweepResults::count(const std::string& verdict) const {
  return std::count_if(points.begin(), points.end(),
                       [&](const Point& point) { return point.verdict == verdict; });
}

std::string SweepResults::label(std::size_t point) const {
  std::vector<std::string> settings;
  for (std::size_t i = 0; i < plan.axes.size(); ++i) {
    const std::string& value = points[point].cells[i];
    if (!value.empty()) settings.push_back(plan.axes[i].option + "=" + value);
  }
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
