#include "tb/bench/bench.h"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "sim/base/crew.h"
#include "sim/base/errors.h"
#include "sim/base/json.h"
#include "sim/base/stopwatch.h"
#include "sim/base/text.h"
#include "tb/bench/yardstick.h"

namespace fftsim::tb {
namespace {

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

}  // namespace

std::string Figure::text() const {
  const std::string number = fmt::format("{:.{}f}", value, value < 3 ? 2 : value < 30 ? 1 : 0);
  return (kind == kAtLeast ? value >= target : value <= target) ? number : "**" + number + "**";
}

void Bench::add_row(const Row& row) {
  print_text(fmt::format("{:<76}{:>10}\n", replaced(row[0], "`", ""),
                         fmt::join(row.begin() + 1, row.end(), "")));
  rows_.push_back(row);
}

void Bench::at_least(const std::string& what, double value, double target) {
  add_row({what, Figure{value, target}.text(), fmt::format("≥ {}", target)});
}

void Bench::at_most(const std::string& what, double value, double target) {
  add_row({what, Figure{value, target, Figure::kAtMost}.text(), fmt::format("≤ {}", target)});
}

std::vector<double> Bench::medians(const std::vector<std::function<double()>>& measurements) const {
  std::vector<std::vector<double>> turns(measurements.size());
  for (int turn = 0; turn < settings_.turns; ++turn) {
    for (std::size_t i = 0; i < turns.size(); ++i) turns[i].push_back(measurements[i]());
  }
  std::vector<double> middle(turns.size());
  std::transform(turns.begin(), turns.end(), middle.begin(), median);
  return middle;
}

Bench::Timing Bench::time_run(const std::string& arguments) const {
  const Stopwatch watch;
  const ToolResult result = workspace_.fftsim("run --json " + arguments);
  const double wall_seconds = watch.seconds();
  if (result.status != 0) throw SystemError(arguments + ": " + result.errors);
  const Json json = Json::parse(result.output);
  return {json["clocks"].is_null() ? 0 : json["clocks"].get<double>(), json["speed"]["seconds"],
          wall_seconds, result.peak_bytes};
}

Bench::Timing Bench::time_cold(const std::string& arguments) const {
  std::filesystem::remove_all(workspace_.path("cache"));
  return time_warm(arguments);
}

Bench::Timing Bench::time_warm(const std::string& arguments) const {
  const Stopwatch watch;
  const ToolResult result = workspace_.fftsim(arguments, {"XDG_CACHE_HOME=cache"});
  if (result.status != 0) throw SystemError(arguments + ": " + result.errors);
  return {0, 0, watch.seconds(), result.peak_bytes};
}

// By wall time, so that each is as likely as the baseline to have the host to itself.
std::size_t Bench::frames_for_a_turn(const std::string& arguments) const {
  time_run(arguments + "1");  // which may compile its RTL
  for (double frames = 16;;) {
    const double share = time_run(fmt::format("{}{:.0f}", arguments, frames)).wall_seconds /
                         settings_.seconds_per_turn;
    if (share > 0.4) return 2 + static_cast<std::size_t>(frames / share);
    frames *= 0.8 / share;
  }
}

void Bench::build_baselines(const std::vector<std::string>& cores) const {
  Crew crew(processors());
  for (const std::string& core : cores) {
    for (const std::string& verilator : settings_.verilators)
      crew.post([&](int /*thread*/) { const Yardstick built(*design_of(core), verilator, false); });
  }
  crew.finish();
}

Bench::Race Bench::race(const Course& course, const std::vector<std::string>& contenders) const {
  const auto design = design_of(course.core);
  // The loop fails unless a frame has begun to come out.
  const double least_clocks = 2e4 + 10.0 * static_cast<double>(design->format().input_beats());
  std::vector<std::function<double()>> measurements;  // each in seconds a clock
  for (const std::string& verilator : settings_.verilators) {
    const Yardstick loop(*design, verilator, course.traced);
    const double clocks = settings_.seconds_per_turn /
                          loop.seconds_per_clock(least_clocks, course.pauses, workspace_.path());
    measurements.emplace_back(
        [=] { return loop.seconds_per_clock(clocks, course.pauses, workspace_.path()); });
  }

  const std::string core =
      fmt::format("{0} --input-gaps {1} --output-stalls {1} ", course.core, course.pauses);
  Timing latest;
  for (const std::string& options : contenders) {
    std::string arguments = fmt::format("{}{} --frames ", core, options);
    arguments += std::to_string(frames_for_a_turn(arguments));
    // An engine without clocks counts as many as the hardware would take.
    double clocks = time_run(arguments).clocks;
    if (clocks == 0) clocks = time_run(arguments + " --engine fast --no-toggles").clocks;
    measurements.emplace_back([this, &latest, clocks, arguments] {
      return (latest = time_run(arguments)).seconds / clocks;
    });
    measurements.emplace_back([&latest, clocks] { return latest.wall_seconds / clocks; });
  }

  const std::vector<double> seconds = medians(measurements);
  const auto ours = seconds.begin() + static_cast<std::ptrdiff_t>(settings_.verilators.size());
  const double baseline = *std::min_element(seconds.begin(), ours);
  Race race = {1 / baseline, {}};
  for (auto pair = ours; pair != seconds.end(); pair += 2)
    race.ratios.push_back({baseline / pair[0], baseline / pair[1]});
  return race;
}

}  // namespace fftsim::tb
