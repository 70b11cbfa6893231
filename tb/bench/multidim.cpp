#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kMultidimRace("multidim 64 x 64", [](const Bench& bench) {
  bench.race("multidim --size 64", {{"--engine fast --no-toggles", 2}, {"--engine fast", 1}});
});

const BenchCase kMultidimGrowth("multidim 512 x 512", [](const Bench& bench) {
  const auto seconds_per_clock = [&bench](const char* options) {
    const Bench::Timing timing = bench.time_run(std::string("multidim --engine fast ") + options);
    return timing.seconds / timing.clocks;
  };
  const std::vector<double> best = Bench::best_of(
      {[&] { return bench.time_run("multidim --engine fast --size 512 --frames 1").wall_seconds; },
       [&] { return seconds_per_clock("--size 512 --frames 1"); },
       [&] { return seconds_per_clock("--size 64 --frames 64"); }});
  Bench::at_most("seconds for a frame in fast, whole command", best[0], 5);
  // There are 64 times as many cells, so counting toggles by the cell would show here.
  Bench::at_most("time for a clock over that at 64 x 64", best[1] / best[2], 2);
});

}  // namespace
}  // namespace fftsim::tb
