// How long a user waits for the commands that compile, search or repeat.
#include <fmt/format.h>

#include <cstdlib>
#include <stdexcept>

#include "sim/base/installation.h"
#include "sim/base/stopwatch.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kCompiling("waiting", "compiling", BenchCase::kLong, [](Bench& bench) {
  for (const auto& [core, limit] : {std::pair{"parallel --size 1024", 30},
                                    {"prime --size 839", 60},
                                    {"sdf --size 4096 --runtime", 20},
                                    {"mixed-radix --sizes nr", 40}}) {
    bench.at_most(
        fmt::format("Seconds for the first `cosim` of `{}`, which compiles its RTL", core),
        bench.time_cold(fmt::format("run {} --frames 1", core)).wall_seconds, limit);
  }
});

const BenchCase kOrdering("waiting", "order", BenchCase::kLong, [](Bench& bench) {
  double slowest = 0;
  for (int groups = 16; groups <= 1024; groups *= 2) {
    for (const char* options : {"--lanes 2", "--lanes 16", "--lanes 16 --twiddles mirrored"}) {
      const int lanes = std::stoi(words(options)[1]);
      slowest = std::max(
          slowest,
          bench.time_cold(fmt::format("order --size {} {}", groups * lanes, options)).wall_seconds);
    }
  }
  bench.at_most("Seconds for the slowest search of `order`", slowest, 5);
});

const BenchCase kPowerWaiting("power", "synthesis", BenchCase::kLong, [](Bench& bench) {
  for (const std::string core : {"parallel --size 1024", "sdf --size 4096", "filter"}) {
    const Bench::Timing power = bench.time_cold("power " + core);
    bench.add_row(
        {"`" + core + "`", Figure{power.wall_seconds, 180, Figure::kAtMost}.text(),
         Figure{static_cast<double>(power.peak_bytes) / 1e9, 4, Figure::kAtMost}.text(),
         Figure{bench.time_cold("fpga " + core).wall_seconds, 90, Figure::kAtMost}.text()});
  }
});

const BenchCase kGlitchWaiting("waiting", "glitches", BenchCase::kLong, [](Bench& bench) {
  bench.at_most("Seconds for the first `power parallel`",
                bench.time_cold("power parallel").wall_seconds, 180);
  const double cached = bench.time_warm("power parallel").wall_seconds;
  bench.at_most("The same with its netlist cached", cached, 20);
  bench.at_most("Seconds that `--glitches` adds to it",
                bench.time_warm("power parallel --glitches").wall_seconds - cached, 60);
});

const BenchCase kComparing("waiting", "compare", BenchCase::kLong, [](Bench& bench) {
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
  const std::vector<double> times =
      bench.medians({seconds("related.npy", 0), seconds("unrelated.npy", 1)});
  bench.at_most("`compare` at 65,536 points: time for unrelated files over that for related ones",
                times[1] / times[0], 3);
});

const BenchCase kSweepJobs("waiting", "sweep", BenchCase::kLong, [](Bench& bench) {
  int turn = 0;
  const auto seconds = [&](int jobs) {
    return [&, jobs] {
      return bench
          .time_warm(fmt::format(
              "sweep parallel --vary data-bits=9..16 --frames 20000 --jobs {} --dir sweep{}", jobs,
              turn++))
          .wall_seconds;
    };
  };
  const std::vector<double> times = bench.medians({seconds(1), seconds(2)});
  bench.at_least("`sweep`: speed with two jobs over that with one", times[0] / times[1], 1.7);
});

const BenchCase kTuning("waiting", "tune", BenchCase::kLong, [](Bench& bench) {
  const char* const chosen = std::getenv("FFTSIM_TEST_DATA");
  const std::filesystem::path data =
      chosen != nullptr ? chosen : source_folder() / "../shared/data";
  for (const char* core : {"parallel", "sdf --size 64"}) {
    const std::string search = fmt::format("tune {} --input {} --skip 203 --min-sqnr 50", core,
                                           (data / "openofdm/dot11a.sc16").string());
    bench.time_warm(search);
    bench.at_most(
        fmt::format("Seconds for `tune {}` on a Wi-Fi capture, with the winner's RTL cached", core),
        bench.time_warm(search).wall_seconds, 30);
  }
});

}  // namespace
}  // namespace fftsim::tb
