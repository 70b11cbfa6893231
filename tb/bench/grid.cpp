// The fast engine against the baseline: every core, lane count and kind of word.
#include <fmt/format.h>

#include <set>

#include "tb/bench/bench.h"

namespace fftsim::tb {
namespace {

std::vector<std::string> grid_designs() {
  std::vector<std::string> shapes;
  for (const int lanes : {2, 4, 8, 16})
    shapes.push_back(fmt::format("parallel --size 1024 --lanes {}", lanes));
  for (const int lanes : {2, 4, 8, 16})
    shapes.push_back(fmt::format("filter --size 1024 --lanes {}", lanes));
  for (const int lanes : {1, 2, 4, 8, 16}) shapes.push_back(fmt::format("sdf --lanes {}", lanes));
  // It has 2^dims lanes inside.
  for (const auto& [dims, size] : {std::pair{1, 4096}, {2, 64}, {3, 16}, {4, 8}})
    shapes.push_back(fmt::format("multidim --size {} --dims {}", size, dims));
  shapes.insert(shapes.end(), {"mixed-radix", "mixed-radix --sizes nr --size 3240",
                               "prime --size 139", "prime --size 139 --variant rader",
                               "real-factor --size 64", "real-factor --size 1024 --variant first"});

  std::vector<std::string> designs;
  for (const std::string& shape : shapes) {
    designs.insert(designs.end(), {shape, shape + " --data-bits 24 --twiddle-bits 24"});
    if (shape.rfind("filter", 0) != 0) designs.push_back(shape + " --scaling none");
  }
  return designs;
}

void race_on_the_grid(Bench& bench, const std::string& design) {
  Row row = {"`" + design + "`"};
  for (const double pauses : {0.0, 0.2}) {
    const auto [baseline, ratios] =
        bench.race({design, pauses}, {"--engine fast --no-toggles", "--engine fast"});
    row.insert(row.end(),
               {fmt::format("{:.2f}", baseline / 1e6), Figure{ratios[0].engine, 2.5}.text(),
                Figure{ratios[1].engine, 1.5}.text(), Figure{ratios[1].command, 1.5}.text()});
  }
  bench.add_row(row);
}

const std::vector<BenchCase> kGrid = [] {
  const std::set<std::string> quick = {
      "parallel --size 1024 --lanes 2",
      "parallel --size 1024 --lanes 8 --data-bits 24 --twiddle-bits 24",
      "filter --size 1024 --lanes 2",
      "sdf --lanes 1 --scaling none",
      "mixed-radix",
      "multidim --size 64 --dims 2",
      "real-factor --size 64"};
  std::vector<BenchCase> all;
  all.emplace_back("grid", "baselines", BenchCase::kLong,
                   [](Bench& bench) { bench.build_baselines(grid_designs()); });
  for (const std::string& design : grid_designs()) {
    all.emplace_back("grid", design,
                     quick.count(design) != 0 ? BenchCase::kQuick : BenchCase::kLong,
                     [design](Bench& bench) { race_on_the_grid(bench, design); });
  }
  return all;
}();

}  // namespace
}  // namespace fftsim::tb
