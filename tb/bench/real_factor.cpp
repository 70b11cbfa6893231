#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const std::vector<Bench::Contender> kRealFactorTargets = {{"--engine fast --no-toggles", 2},
                                                          {"--engine fast", 1}};

const BenchCase kRealFactorRace("real-factor 64 second", [](const Bench& bench) {
  bench.race("real-factor", kRealFactorTargets);
});

const BenchCase kRealFactorFirstRace("real-factor 1024 first", [](const Bench& bench) {
  bench.race("real-factor --size 1024 --variant first", kRealFactorTargets);
});

}  // namespace
}  // namespace fftsim::tb
