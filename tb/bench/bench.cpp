#include "tb/bench/bench.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>

#include "sim/base/errors.h"
#include "sim/base/stopwatch.h"
#include "sim/base/text.h"

namespace fftsim::tb {
namespace {

constexpr int kTurns = 31;
constexpr double kSecondsPerTurn = 0.25;

std::map<std::string, std::function<void(const Bench&)>>& cases() {
  static std::map<std::string, std::function<void(const Bench&)>> all;
  return all;
}

void print_row(const std::string& what, double value, const char* relation, double target, bool met,
               const std::string& detail) {
  const std::string goal =
      target == 0 ? "" : fmt::format("{} {:<5} {}", relation, target, met ? "met" : "MISSED");
  print_text(fmt::format("  {:<44} {:>7.2f}  {:<15} {}\n", what, value, goal, detail));
}

}  // namespace

BenchCase::BenchCase(const std::string& name, const std::function<void(const Bench&)>& run) {
  cases()[name] = run;
}

void Bench::at_least(const std::string& what, double value, double target,
                     const std::string& detail) {
  print_row(what, value, ">=", target, value >= target, detail);
}

void Bench::at_most(const std::string& what, double value, double target,
                    const std::string& detail) {
  print_row(what, value, "<=", target, value <= target, detail);
}

std::vector<double> Bench::best_of(const std::vector<std::function<double()>>& measurements) {
  std::vector<double> best(measurements.size(), std::numeric_limits<double>::infinity());
  for (int turn = 0; turn < kTurns; ++turn) {
    for (std::size_t i = 0; i < best.size(); ++i) best[i] = std::min(best[i], measurements[i]());
  }
  return best;
}

Bench::Timing Bench::time_run(const std::string& arguments) const {
  const Stopwatch watch;
  const ToolResult result = workspace_.fftsim("run --json " + arguments);
  const double wall_seconds = watch.seconds();
  if (result.status != 0) throw SystemError(arguments + ": " + result.errors);
  const Json json = Json::parse(result.output);
  return {json["clocks"], json["speed"]["seconds"], wall_seconds, result.peak_bytes};
}

double Bench::cold_seconds(const std::string& arguments) const {
  std::filesystem::remove_all(workspace_.path("cache"));
  return warm_seconds(arguments);
}

double Bench::warm_seconds(const std::string& arguments) const {
  const Stopwatch watch;
  const ToolResult result = workspace_.fftsim(arguments, {"XDG_CACHE_HOME=cache"});
  if (result.status != 0) throw SystemError(arguments + ": " + result.errors);
  return watch.seconds();
}

std::string Bench::build_baseline(const Design& design, bool traced) const {
  const RtlTop top = design.rtl();
  std::filesystem::remove_all(workspace_.path("obj_dir"));
  workspace_.write("baseline.cpp", read_source(source_folder() / "tb/bench/baseline.cpp"));
  std::vector<std::string> call = words(
      "verilator --cc -O3 -fno-const-bit-op-tree --exe --build -j 2 --prefix Vcore "
      "-MAKEFLAGS OPT_FAST=-O2 -MAKEFLAGS OPT_GLOBAL=-O2 -MAKEFLAGS OBJCACHE= "
      "baseline.cpp --top-module " +
      top.module);
  if (traced) call.emplace_back("--trace");
  for (const auto& [name, value] : top.parameters)
    call.push_back(fmt::format("-G{}={}", name, value));
  for (const std::string& source : top.sources()) {
    workspace_.write(source, read_source(rtl_folder() / source));
    call.push_back(source);
  }
  tool_output({call, workspace_.path(), "verilator"});
  return workspace_.path("obj_dir/Vcore");
}

void Bench::race(const std::string& core, const std::vector<Contender>& contenders,
                 bool traced) const {
  const auto design = design_of(core);
  const std::string baseline = build_baseline(*design, traced);
  const auto baseline_seconds_per_clock = [&](double clocks) {
    const StreamFormat format = design->format();
    const std::string beats = std::to_string(format.ports.has_keep ? 0 : format.input_beats());
    return std::stod(tool_output(
               {{baseline, fmt::format("{:.0f}", clocks), beats}, workspace_.path(), ""})) /
           clocks;
  };
  const double clocks = kSecondsPerTurn / baseline_seconds_per_clock(traced ? 2e3 : 1e5);

  std::vector<std::function<double()>> measurements = {
      [&] { return baseline_seconds_per_clock(clocks); }};
  for (const Contender& contender : contenders) {
    const std::string arguments = core + " " + contender.options + " --frames ";
    // By wall time, so that each is as likely as the baseline to have the host to itself.
    std::size_t frames = 1 + 20000 / design->format().input_beats();
    for (int trial = 0; trial < 2; ++trial) {
      const double seconds = time_run(arguments + std::to_string(frames)).wall_seconds;
      frames =
          2 + static_cast<std::size_t>(static_cast<double>(frames) * kSecondsPerTurn / seconds);
    }
    measurements.emplace_back([this, &contender, run = arguments + std::to_string(frames)] {
      const Timing timing = time_run(run);
      return (contender.wall_time ? timing.wall_seconds : timing.seconds) / timing.clocks;
    });
  }

  const std::vector<double> best = best_of(measurements);
  const auto rate = [](double seconds) {
    return fmt::format("{:.3g} million clocks/s", 1e-6 / seconds);
  };
  print_text(fmt::format("  {:<70}{}\n", "baseline", rate(best[0])));
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    at_least(contenders[i].options + (contenders[i].wall_time ? ", whole command" : ""),
             best[0] / best[i + 1], contenders[i].target, rate(best[i + 1]));
  }
}

}  // namespace fftsim::tb

// SystemC's library refers to this name.
extern "C" int sc_main(int argc, char** argv) {
  setenv("XDG_CACHE_HOME", FFTSIM_TEST_CACHE, 1);
  try {
    const fftsim::tb::Bench bench;
    for (const auto& [name, run] : fftsim::tb::cases()) {
      if (argc > 1 && name.find(argv[1]) == std::string::npos) continue;
      fftsim::print_text(name + "\n");
      run(bench);
    }
  } catch (const std::exception& error) {
    fftsim::tell(error.what());
    return fftsim::kSystemFailed;
  }
  return fftsim::kPassed;
}

int main(int argc, char** argv) { return sc_main(argc, argv); }
