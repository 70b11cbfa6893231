// How long `check` takes to read a waveform and to draft a description.
#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "sim/base/stopwatch.h"
#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

double seconds_in_shell(const Workspace& folder, const std::string& script) {
  const Stopwatch watch;
  const ToolResult result = folder.shell(script);
  if (result.status != 0) throw std::runtime_error(script + ": " + result.errors);
  return watch.seconds();
}

const BenchCase kReadingWaves("waiting", "waveform", BenchCase::kLong, [](Bench& bench) {
  const Workspace folder;
  const auto megabytes = [&](int frames) {
    folder.fftsim(fmt::format("run parallel --engine fast --frames {} --vcd run.vcd", frames));
    folder.write("run.toml", folder.fftsim("check --init run.vcd --size 64").output);
    return static_cast<double>(folder.fftsim("check run.toml").peak_bytes) / 1e6;
  };
  const double for_short = megabytes(500);
  const double for_long = megabytes(5000);
  const std::vector<double> seconds =
      bench.medians({[&] { return seconds_in_shell(folder, "vcd2fst run.vcd run.fst"); },
                     [&] { return seconds_in_shell(folder, "\"$0\" check run.toml"); }});
  bench.at_least("`check` of a VCD, with toggles: speed over that of `vcd2fst`",
                 seconds[0] / seconds[1], 1);
  bench.at_most("Its memory for 5,000 frames over that for 500", for_long / for_short, 1.1);
});

const BenchCase kDrafting("waiting", "draft", BenchCase::kLong, [](Bench& bench) {
  double slowest = 0;
  for (const std::string core :
       {"parallel", "parallel --size 16384", "prime", "prime --size 839", "real-factor --size 4096",
        "multidim --dims 1 --size 4096", "sdf", "sdf --size 65536"}) {
    const Workspace folder;
    seconds_in_shell(folder, fmt::format("\"$0\" export {} --dir core --frames 1", core));
    slowest = std::max(
        slowest,
        seconds_in_shell(folder,
                         "cd core && \"$0\" check --init $(grep -o '[^\"]*\\.sv' fftsim.toml)"));
  }
  bench.at_most("Seconds for the slowest `check --init` of an export", slowest, 10);
});

}  // namespace
}  // namespace fftsim::tb
