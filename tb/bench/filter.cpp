#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const std::vector<Bench::Contender> kFilterTargets = {{"--engine fast --no-toggles", 5},
                                                      {"--engine fast", 2}};

const BenchCase kFilter("filter 64 x 8",
                        [](const Bench& bench) { bench.race("filter", kFilterTargets); });

const BenchCase kLargeFilter("filter 1024 x 8", [](const Bench& bench) {
  bench.race("filter --size 1024", kFilterTargets);
});

}  // namespace
}  // namespace fftsim::tb
