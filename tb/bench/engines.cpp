// Each engine against the baseline, for the two streaming FFTs as they come.
#include <fmt/format.h>

#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

/// Options of `run`, and the least ratios for its engine and for the whole command; 0 for none.
struct Contender {
  std::string options;
  double engine = 0;
  double command = 0;
};

void race_engines(Bench& bench, const std::string& core, const std::vector<Contender>& contenders) {
  std::vector<std::string> options;
  options.reserve(contenders.size());
  for (const Contender& contender : contenders) options.push_back(contender.options);
  const Bench::Race race = bench.race({core}, options);

  const auto target = [](double least) { return least == 0 ? "" : fmt::format("≥ {}", least); };
  for (std::size_t i = 0; i < contenders.size(); ++i) {
    const auto& [arguments, engine, command] = contenders[i];
    bench.add_row({fmt::format("`{} {}`", core, arguments),
                   Figure{race.ratios[i].engine, engine}.text(), target(engine),
                   Figure{race.ratios[i].command, command}.text(), target(command)});
  }
}

const BenchCase kParallelEngines("engines", "parallel", BenchCase::kQuick, [](Bench& bench) {
  race_engines(bench, "parallel",
               {{"--engine fast --no-toggles", 6},
                {"--engine fast", 3.5, 3},
                {"--engine fast --threads 1"},
                {"--engine golden", 0, 6},
                {"--engine rtl --no-toggles", 0.7},
                {"--engine systemc --no-toggles", 0.7},
                {"--engine cosim", 0.25}});
});

const BenchCase kSdfEngines("engines", "sdf", BenchCase::kQuick, [](Bench& bench) {
  race_engines(bench, "sdf",
               {{"--engine fast --no-toggles", 5},
                {"--engine fast", 2.5, 2.5},
                {"--engine fast --threads 1"},
                {"--engine golden", 0, 6}});
});

}  // namespace
}  // namespace fftsim::tb
