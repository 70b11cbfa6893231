#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

const BenchCase kPrimeRace("prime 139", [](const Bench& bench) {
  bench.race("prime --size 139", {{"--engine fast --no-toggles", 5}, {"--engine fast", 2}});
});

const BenchCase kPrimeRaderRace("prime 139 rader", [](const Bench& bench) {
  bench.race("prime --size 139 --variant rader",
             {{"--engine fast --no-toggles", 5}, {"--engine fast", 2}});
});

const BenchCase kPrimeWaiting("prime waiting", [](const Bench& bench) {
  Bench::at_most("seconds for a cold RTL build of split at 839 points",
                 bench.cold_seconds("run prime --size 839 --frames 1"), 60);
});

}  // namespace
}  // namespace fftsim::tb
