#include <fmt/format.h>

#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kPowerWaiting("power waiting", [](const Bench& bench) {
  Bench::at_most("seconds for power parallel, cold", bench.cold_seconds("power parallel"), 300);
  Bench::at_most("seconds with the netlist cached", bench.warm_seconds("power parallel"), 20);
});

const BenchCase kSweepJobs("sweep jobs", [](const Bench& bench) {
  int turn = 0;
  const auto seconds = [&](int jobs) {
    return [&, jobs] {
      return bench.warm_seconds(fmt::format(
          "sweep parallel --vary data-bits=9..16 --frames 20000 --jobs {} --dir sweep{}", jobs,
          turn++));
    };
  };
  const std::vector<double> best = Bench::best_of({seconds(1), seconds(2)});
  Bench::at_least("two jobs against one", best[0] / best[1], 1.7);
});

}  // namespace
}  // namespace fftsim::tb
