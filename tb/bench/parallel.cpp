#include <fmt/format.h>

#include <algorithm>

#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kPatent("parallel 64 x 8", [](const Bench& bench) {
  bench.race("parallel", {{"--engine fast --no-toggles", 5},
                          {"--engine fast", 2},
                          {"--engine systemc --no-toggles", 0.5},
                          {"--engine cosim", 0.15},
                          {"--engine fast", 1, true}});
});

const BenchCase kLarge("parallel 1024 x 8", [](const Bench& bench) {
  bench.race("parallel --size 1024", {{"--engine fast --no-toggles", 5}, {"--engine fast", 2}});
});

const BenchCase kGrowth("parallel growth", [](const Bench& bench) {
  for (const std::string options : {"--engine fast --no-toggles", "--engine fast"}) {
    const auto seconds_per_clock = [&](int size) {
      return [&, size] {
        const Bench::Timing timing = bench.time_run(
            fmt::format("parallel {} --size {} --frames {}", options, size, (1 << 22) / size));
        return timing.seconds / timing.clocks;
      };
    };
    const std::vector<double> best =
        Bench::best_of({seconds_per_clock(1024), seconds_per_clock(16384)});
    Bench::at_most(options + ", 16384 / 1024", best[1] / best[0], 2, "time per sample");
  }
  const double few = bench.time_run("parallel --engine fast --frames 10000").peak_bytes / 1e6;
  const double many = bench.time_run("parallel --engine fast --frames 10000000").peak_bytes / 1e6;
  Bench::at_most("megabytes for 10,000,000 frames", many, 100,
                 fmt::format("{:.1f} for 10,000", few));
});

const BenchCase kWaiting("parallel waiting", [](const Bench& bench) {
  Bench::at_most("seconds for a cold RTL build of 1024 x 8",
                 bench.cold_seconds("run parallel --size 1024 --frames 1"), 30);
  double slowest = 0;
  for (int groups = 16; groups <= 1024; groups *= 2) {
    for (const char* options : {"--lanes 2", "--lanes 16", "--lanes 16 --twiddles mirrored"}) {
      const int lanes = std::stoi(words(options)[1]);
      slowest = std::max(
          slowest, bench.cold_seconds(fmt::format("order --size {} {}", groups * lanes, options)));
    }
  }
  Bench::at_most("seconds for the slowest order search", slowest, 5);
});

}  // namespace
}  // namespace fftsim::tb
