// How time and memory grow with the size and the length of a run.
#include <fmt/format.h>

#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

std::function<double()> seconds_per_clock(const Bench& bench, const std::string& arguments) {
  return [&bench, arguments] {
    const Bench::Timing timing = bench.time_run(arguments + " --engine fast --threads 1");
    return timing.seconds / timing.clocks;
  };
}

const BenchCase kParallelGrowth("growth", "parallel", BenchCase::kLong, [](Bench& bench) {
  for (const std::string options : {" --no-toggles", ""}) {
    const std::vector<double> seconds =
        bench.medians({seconds_per_clock(bench, "parallel --size 1024 --frames 4096" + options),
                       seconds_per_clock(bench, "parallel --size 16384 --frames 256" + options)});
    bench.at_most(
        fmt::format("`parallel{}`: time for a clock at 16,384 points over that at 1024", options),
        seconds[1] / seconds[0], 2);
  }
});

const BenchCase kMultidimGrowth("growth", "multidim", BenchCase::kLong, [](Bench& bench) {
  const std::vector<double> seconds = bench.medians(
      {[&] { return bench.time_run("multidim --engine fast --size 512 --frames 1").wall_seconds; },
       seconds_per_clock(bench, "multidim --size 512 --frames 1"),
       seconds_per_clock(bench, "multidim --size 64 --frames 64")});
  // There are 64 times as many cells, so counting toggles by the cell would show here.
  bench.at_most("`multidim`: time for a clock at 512 × 512 over that at 64 × 64",
                seconds[1] / seconds[2], 2);
  bench.at_most("Seconds for the whole command on one frame of 512 × 512", seconds[0], 5);
});

const BenchCase kMemory("growth", "memory", BenchCase::kLong, [](Bench& bench) {
  for (const std::string options : {"", " --threads 64", " --saif run.saif",
                                    " --fst run.fst --trace-window 79000000:80000000"}) {
    const std::string arguments = "parallel --engine fast --frames 10000000" + options;
    bench.at_most("Megabytes for `" + arguments + "`",
                  static_cast<double>(bench.time_run(arguments).peak_bytes) / 1e6, 100);
  }
});

}  // namespace
}  // namespace fftsim::tb
