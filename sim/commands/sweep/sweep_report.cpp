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
  Json json = {{"point", point}};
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

std::string sweep_title(const SweepResults& results) {
  return fmt::format("sweep of {}: {}", results.plan.core, counted(results.points.size(), "point"));
}

std::string cost_name(const SweepResults& results) {
  return std::string(results.plan.command == "power" ? "pJ" : "toggles") +
         (results.cost_is_per_sample ? " a sample" : " a frame");
}

Rows sweep_facts(const SweepResults& results) {
  Rows rows = {
      {"points", fmt::format("{} pass, {} fail, {} invalid, {} with errors",
                             grouped(results.count("pass")), grouped(results.count("fail")),
                             grouped(results.count("invalid")), grouped(results.count("error")))}};
  if (results.cheapest) {
    const SweepResults::Point& point = results.points[*results.cheapest];
    const SweepResults::Target& target = results.target;
    const double sqnr_db = target.source_sqnr_db ? point.source_sqnr_db : point.sqnr_db;
    rows.push_back(
        {"cheapest",
         fmt::format("{} reaches {} dB{}, with {} at {} {}", results.label(*results.cheapest),
                     target.source_sqnr_db ? *target.source_sqnr_db : *target.sqnr_db,
                     target.source_sqnr_db ? " against its source" : "",
                     std::isinf(sqnr_db) ? "no error" : decibels(sqnr_db), amount(point.cost),
                     cost_name(results))});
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

Rows front_rows(const SweepResults& results, std::size_t most) {
  Rows rows = {{results.front.size() > most ? "some of the Pareto front" : "Pareto front", "SQNR",
                cost_name(results)}};
  for (const std::size_t i : thinned(results.front, most))
    rows.push_back(
        {results.label(i), decibels(results.points[i].sqnr_db), amount(results.points[i].cost)});
  return rows;
}

Plot::Series series_of(const SweepResults& results, const std::string& name,
                       const std::string& style, const std::vector<std::size_t>& points) {
  constexpr std::size_t kMostPoints = 4000;
  constexpr std::size_t kLongestLabel = 120;
  Plot::Series series{name, {}, style};
  for (const std::size_t i : thinned(points, kMostPoints)) {
    series.x.push_back(results.points[i].cost);
    series.y.push_back(results.points[i].sqnr_db);
    series.labels.push_back(results.label(i).substr(0, kLongestLabel));
  }
  return series;
}

}  // namespace

std::string sweep_csv(const SweepResults& results) {
  std::string text = csv_row(results.columns);
  for (const SweepResults::Point& point : results.points) text += csv_row(point.cells);
  return text;
}

Json sweep_json(const SweepResults& results) {
  Json json = {{"schema", 1},
               {"core", results.plan.core},
               {"verdict", results.passed() ? "pass" : "fail"},
               {"failures", results.failures},
               {"warnings", results.warnings},
               {"points", results.points.size()},
               {"cost", results.cost_column()},
               {"cheapest", results.cheapest ? point_json(results, *results.cheapest) : Json()},
               {"pareto", Json::array()}};
  for (const std::size_t point : results.front)
    json["pareto"].push_back(point_json(results, point));
  for (const char* verdict : {"pass", "fail", "invalid", "error"})
    json["verdicts"][verdict] = results.count(verdict);
  return json;
}

std::string sweep_summary(const SweepResults& results) {
  return fmt::format("{}\n\n{}\n{}", sweep_title(results), format_table(sweep_facts(results), "ll"),
                     results.front.empty() ? "" : format_table(front_rows(results, 20), "lrr"));
}

Page sweep_page(const SweepResults& results) {
  Page page(sweep_title(results), results);
  page.facts(sweep_facts(results));
  if (results.front.empty()) return page;
  // A point without any error is drawn above all others.
  double top = 0;
  bool has_exact = false;
  for (const std::size_t i : results.ranked) {
    const double sqnr_db = results.points[i].sqnr_db;
    if (std::isfinite(sqnr_db)) top = std::max(top, sqnr_db);
    has_exact = has_exact || sqnr_db == INFINITY;
  }
  top = 10 * std::ceil(top / 10) + 10;
  Plot plot{cost_name(results), "SQNR in dB", {}};
  if (results.cheapest)
    plot.series.push_back(
        series_of(results, "the cheapest that is good enough", "dots", {*results.cheapest}));
  plot.series.push_back(series_of(results, "Pareto front", "", results.front));
  plot.series.push_back(series_of(results, "points that pass", "dots", results.ranked));
  for (Plot::Series& series : plot.series) {
    for (double& sqnr_db : series.y) sqnr_db = std::min(sqnr_db, top);
  }
  page.section(
      "Accuracy against cost",
      "No point is both better and cheaper than one on the front. results.csv has them all." +
          (has_exact ? fmt::format(" Those without any error are drawn at {} dB.", top) : ""));
  page.plot(plot);
  page.table(front_rows(results, 500));
  return page;
}

}  // namespace fftsim
