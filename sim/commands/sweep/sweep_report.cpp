#include "sim/commands/sweep/sweep_report.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

namespace fftsim {
namespace {

std::string csv_cell(std::string text) {
  if (text.find_first_of("=+-@\t\r") == 0 && !parse_real(text)) text.insert(0, "'");
  if (text.find_first_of(",;\"\r\n") == std::string::npos) return text;
  return '"' + replaced(text, "\"", "\"\"") + '"';
}

std::string csv_row(const Row& row) {
  Row cells;
  std::transform(row.begin(), row.end(), std::back_inserter(cells), csv_cell);
  return fmt::format("{}\n", fmt::join(cells, ","));
}

Json point_json(const SweepResults& results, std::size_t point) {
  Json json = {{"point", results.points[point].number}};
  for (std::size_t i = 0; i < results.columns.size(); ++i) {
    const std::string& cell = results.points[point].cells[i];
    const std::optional<double> value = parse_real(cell);
    json[results.columns[i]] = value                               ? number(*value)
                               : cell == "true" || cell == "false" ? Json(cell == "true")
                               : cell.empty()                      ? Json()
                                                                   : Json(cell);
  }
  return json;
}

std::vector<std::string> swept_cores(const SweepPlan& plan) {
  return plan.core.empty() ? plan.values_of("core") : std::vector{plan.core};
}

std::string sweep_title(const SweepResults& results) {
  return fmt::format("sweep of {}: {}", fmt::join(swept_cores(results.plan), ", "),
                     counted(results.points.size(), "point"));
}

std::string cost_name(const SweepResults& results) {
  return results.cost_is_per_sample ? results.cost.unit + " a sample" : results.cost.label();
}

std::string accuracy_name(const SweepResults& results) {
  return results.target.source_sqnr_db ? "source SQNR" : "SQNR";
}

/// "60 dB against its source and 0.5 samples a clock".
std::string target_text(const SweepResults::Target& target) {
  std::vector<std::string> parts;
  if (const std::optional<double> least = target.least_accuracy())
    parts.push_back(
        fmt::format("{} dB{}", *least, target.source_sqnr_db ? " against its source" : ""));
  if (const std::optional<double> rate = target.samples_per_clock)
    parts.push_back(fmt::format("{} sample{} a clock", *rate, *rate == 1 ? "" : "s"));
  return fmt::to_string(fmt::join(parts, " and "));
}

Rows sweep_facts(const SweepResults& results) {
  Rows rows = {
      {"points", fmt::format("{} pass, {} fail, {} invalid, {} with errors",
                             grouped(results.count("pass")), grouped(results.count("fail")),
                             grouped(results.count("invalid")), grouped(results.count("error")))}};
  if (results.cheapest) {
    const SweepResults::Point& point = results.points[*results.cheapest];
    const double sqnr_db = results.target.accuracy_of(point);
    rows.push_back(
        {"cheapest", fmt::format("{} reaches {}, with {} at {} {}",
                                 results.label(*results.cheapest), target_text(results.target),
                                 std::isinf(sqnr_db) ? "no error" : decibels(sqnr_db),
                                 amount(point.cost), cost_name(results))});
  }
  return rows;
}

/// At most so many, evenly spread.
std::vector<std::size_t> thinned(const std::vector<std::size_t>& all, std::size_t most) {
  if (all.size() <= most) return all;
  std::vector<std::size_t> some;
  for (std::size_t i = 0; i < most; ++i) some.push_back(all[i * (all.size() - 1) / (most - 1)]);
  return some;
}

Row point_row(const SweepResults& results, std::size_t point) {
  return {results.label(point), decibels(results.target.accuracy_of(results.points[point])),
          amount(results.points[point].cost)};
}

Rows front_rows(const SweepResults& results, std::size_t most) {
  Rows rows = {{results.front.size() > most ? "some of the Pareto front" : "Pareto front",
                accuracy_name(results), cost_name(results)}};
  for (const std::size_t i : thinned(results.front, most)) rows.push_back(point_row(results, i));
  return rows;
}

std::string why_none_of(const SweepResults& results, const std::string& core) {
  std::string cause = "no point passes";
  for (const std::size_t i : results.ranked) {
    const SweepResults::Point& point = results.points[i];
    if (results.plan.core_at(point.number) != core) continue;
    if (results.target.is_fast_enough(point)) return "below the target";
    cause = "too slow";
  }
  return cause;
}

/// Empty unless the core varies.
Rows core_rows(const SweepResults& results) {
  if (!results.plan.core.empty() || results.ranked.empty()) return {};
  Rows rows = {
      {"cheapest of each core", accuracy_name(results), cost_name(results), "samples a clock"}};
  for (const std::string& core : swept_cores(results.plan)) {
    const std::optional<std::size_t> point = results.cheapest_of(core);
    rows.push_back(point ? point_row(results, *point)
                         : Row{"core=" + core + ": " + why_none_of(results, core)});
    const double rate = point ? results.points[*point].samples_per_clock : NAN;
    if (!std::isnan(rate)) rows.back().push_back(fmt::format("{:.3g}", rate));
  }
  return rows;
}

Plot::Series series_of(const SweepResults& results, const std::string& name,
                       const std::string& style, const std::string& colour,
                       const std::vector<std::size_t>& points) {
  constexpr std::size_t kMostPoints = 4000;
  constexpr std::size_t kLongestLabel = 120;
  Plot::Series series{name, {}, style, {}, {}, colour};
  for (const std::size_t i : thinned(points, kMostPoints)) {
    series.x.push_back(results.points[i].cost);
    series.y.push_back(results.target.accuracy_of(results.points[i]));
    series.labels.push_back(results.label(i).substr(0, kLongestLabel));
  }
  return series;
}

/// Only a point that meets a target is green.
Plot cost_plot(const SweepResults& results) {
  const SweepResults::Target& target = results.target;
  Plot plot{cost_name(results), accuracy_name(results) + " in dB", {}};
  const auto add = [&](const char* name, const char* style, const char* colour,
                       const std::vector<std::size_t>& points) {
    if (!points.empty()) plot.series.push_back(series_of(results, name, style, colour, points));
  };
  const auto those = [&](const auto& is_wanted) {
    std::vector<std::size_t> points;
    std::copy_if(results.ranked.begin(), results.ranked.end(), std::back_inserter(points),
                 [&](std::size_t i) { return is_wanted(results.points[i]); });
    return points;
  };
  using Point = SweepResults::Point;
  if (results.cheapest) add("the choice", "ring", "black", {*results.cheapest});
  add(target.is_set() ? "meets the target" : "points", "dots", target.is_set() ? "green" : "blue",
      those([&](const Point& point) { return target.is_met(point); }));
  add("below the target", "dots", "grey", those([&](const Point& point) {
        return target.is_fast_enough(point) && !target.is_met(point);
      }));
  add("too slow", "dots", "orange",
      those([&](const Point& point) { return !target.is_fast_enough(point); }));
  add("Pareto front", "", "blue", results.front);

  if (const std::optional<double> least = target.least_accuracy()) {
    const auto [cheap, dear] = std::minmax_element(
        results.ranked.begin(), results.ranked.end(), [&](std::size_t a, std::size_t b) {
          return results.points[a].cost < results.points[b].cost;
        });
    plot.series.push_back({fmt::format("the target of {} dB", *least),
                           {*least, *least},
                           "dashed",
                           {0.98 * results.points[*cheap].cost, 1.02 * results.points[*dear].cost},
                           {},
                           "red"});
  }
  return plot;
}

}  // namespace

std::string sweep_csv(const SweepResults& results) {
  std::string text = csv_row(results.columns);
  for (const SweepResults::Point& point : results.points) text += csv_row(point.cells);
  return text;
}

Json sweep_json(const SweepResults& results) {
  Json json = {{"schema", 1},
               {"core", or_null(results.plan.core)},
               {"verdict", results.passed() ? "pass" : "fail"},
               {"failures", results.failures},
               {"warnings", results.warnings},
               {"points", results.points.size()},
               {"cost", results.cost_column()},
               {"cheapest", results.cheapest ? point_json(results, *results.cheapest) : Json()},
               {"pareto", Json::array()}};
  for (const std::size_t point : results.front)
    json["pareto"].push_back(point_json(results, point));
  for (const std::string& core : results.plan.values_of("core")) {
    const std::optional<std::size_t> point = results.cheapest_of(core);
    json["cores"][core] = point ? point_json(results, *point) : Json();
  }
  for (const char* verdict : {"pass", "fail", "invalid", "error"})
    json["verdicts"][verdict] = results.count(verdict);
  return json;
}

std::string sweep_summary(const SweepResults& results) {
  const Rows of_cores = core_rows(results);
  return fmt::format("{}\n\n{}\n{}{}", sweep_title(results),
                     format_table(sweep_facts(results), "ll"),
                     of_cores.empty() ? "" : format_table(of_cores, "lrrr") + "\n",
                     results.front.empty() ? "" : format_table(front_rows(results, 20), "lrr"));
}

Page sweep_page(const SweepResults& results) {
  Page page(sweep_title(results), results);
  page.facts(sweep_facts(results));
  if (const Rows rows = core_rows(results); !rows.empty()) page.table(rows);
  if (results.ranked.empty()) return page;
  // A point without any error is drawn above all others.
  double top = results.target.least_accuracy().value_or(0);
  bool has_exact = false;
  for (const std::size_t i : results.ranked) {
    const double sqnr_db = results.target.accuracy_of(results.points[i]);
    if (std::isfinite(sqnr_db)) top = std::max(top, sqnr_db);
    has_exact = has_exact || sqnr_db == INFINITY;
  }
  top = 10 * std::ceil(top / 10) + 10;
  Plot plot = cost_plot(results);
  for (Plot::Series& series : plot.series) {
    for (double& sqnr_db : series.y) sqnr_db = std::min(sqnr_db, top);
  }
  page.section(
      "Accuracy against cost",
      "No point is both better and cheaper than one on the front. results.csv has them all." +
          (has_exact ? fmt::format(" Those without any error are drawn at {} dB.", top) : ""));
  page.plot(plot);
  if (!results.front.empty()) page.table(front_rows(results, 500));
  return page;
}

}  // namespace fftsim
