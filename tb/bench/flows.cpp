#include <fmt/format.h>

#include <stdexcept>
#include "sim/base/stopwatch.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kPowerWaiting("power waiting", [](const Bench& bench) {
  Bench::at_most("seconds for power parallel, cold", bench.cold_seconds("power parallel"), 300);
  Bench::at_most("seconds with the netlist cached", bench.warm_seconds("power parallel"), 20);
});

const BenchCase kComparing("compare unrelated", [](const Bench& /*bench*/) {
  const Workspace folder;
  const std::string run =
      "run multidim --dims 1 --size 65536 --frames 8 --engine fast --no-toggles ";
  folder.fftsim(run + "--save-input in.npy --output related.npy");
  folder.fftsim(run + "--seed 2 --output unrelated.npy");
  const auto seconds = [&](const std::string& output, int status) {
    return [&, output, status] {
      const Stopwatch watch;
      const ToolResult result = folder.fftsim("compare in.npy " + output + " --size 65536");
      if (result.status != status) throw std::runtime_error("compare: " + result.errors);
      return watch.seconds();
    };
  };
  const std::vector<double> best =
      Bench::best_of({seconds("related.npy", 0), seconds("unrelated.npy", 1)});
  Bench::at_most("time for unrelated files of 65,536 points, against related ones",
                 best[1] / best[0], 3, fmt::format("{:.2f} s", best[1]));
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
