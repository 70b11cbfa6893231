#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

void race_sdf(const Bench& bench, const char* core) {
  bench.race(core, {{"--engine fast --no-toggles"}, {"--engine fast"}, {"--engine fast", 0, true}});
}

const BenchCase kSdfRace("sdf 1024 x 1", [](const Bench& bench) { race_sdf(bench, "sdf"); });

const BenchCase kSdfLanes("sdf 1024 x 8",
                          [](const Bench& bench) { race_sdf(bench, "sdf --lanes 8"); });

const BenchCase kSdfStart("sdf 4096, cold", [](const Bench& bench) {
  Bench::at_most("seconds for the first cosim run",
                 bench.cold_seconds("run sdf --size 4096 --runtime --frames 1"), 20);
});

}  // namespace
}  // namespace fftsim::tb
