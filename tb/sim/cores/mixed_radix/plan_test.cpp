// One core for many sizes.
#include <fmt/format.h>

#include <numeric>

#include "models/config/mixed_radix.h"
#include "sim/base/random.h"
#include "sim/base/text.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

class MixedRadixPlan : public CoreTest {
 protected:
  /// Writes plan.csv, with each of the uplink's sizes in both directions, in random order.
  std::vector<mixed_radix::Settings> plan_all_sizes(std::uint64_t seed) const {
    std::vector<mixed_radix::Settings> frames;
    Random random(seed, Random::kSignal);
    for (const int size : mixed_radix::nr_sizes()) {
      for (const bool inverse : {false, true}) {
        frames.push_back({size, inverse});
        std::swap(frames.back(), frames[random.below(frames.size())]);
      }
    }
    std::string text = "size,inverse\n";
    for (const auto [size, inverse] : frames) text += fmt::format("{},{:d}\n", size, inverse);
    write("plan.csv", text);
    return frames;
  }

  /// A column of frames.csv.
  std::vector<int> logged(const std::string& name) const {
    const std::vector<std::string> rows = words(read("frames.csv"));
    const std::vector<std::string> names = split(rows.front(), ',');
    const auto column = std::find(names.begin(), names.end(), name) - names.begin();
    std::vector<int> values;
    for (std::size_t row = 1; row < rows.size(); ++row)
      values.push_back(std::stoi(split(rows[row], ',').at(column)));
    return values;
  }
};

using MixedRadixPlanSlow = MixedRadixPlan;

TEST(MixedRadixSizes, TheUplinkHas53AndLte34) {
  const std::vector<int> sizes = mixed_radix::nr_sizes();
  EXPECT_THAT(sizes,
              testing::AllOf(testing::SizeIs(53), testing::IsSupersetOf({12, 1536, 3072, 3240})));
  EXPECT_EQ(mixed_radix::lte_sizes(), std::vector(sizes.begin(), sizes.begin() + 34));
  EXPECT_EQ(sizes[33], 1200);
}

TEST_F(MixedRadixPlanSlow, OneBuildRunsEverySizeAndEachFrameEqualsItsRunAlone) {
  const std::vector<mixed_radix::Settings> frames = plan_all_sizes(1);
  const Json json =
      run("mixed-radix --sizes nr --plan plan.csv --frames 106 --engine cosim --input-gaps 0.2 "
          "--output-stalls 0.2 --save-input all.txt --output bins.txt");
  EXPECT_LE(json["storage"]["memory_bits"], 800'000);
  const Bins x = read_samples("all.txt");
  const Bins y = read_samples("bins.txt");
  std::ptrdiff_t first = 0;
  for (const auto [size, inverse] : frames) {
    write_samples("x.txt", Bins(x.begin() + first, x.begin() + first + size));
    EXPECT_EQ(
        output_of(fmt::format("mixed-radix --engine fast --no-toggles --input x.txt --size {}{}",
                              size, inverse ? " --inverse" : "")),
        Bins(y.begin() + first, y.begin() + first + size))
        << size;
    first += size;
  }
  EXPECT_EQ(first, y.size());
}

TEST_F(MixedRadixPlanSlow, InThatBuildEverySizeMeetsItsLatencyAndRateAndNothingOverflowsInside) {
  for (const int size : mixed_radix::nr_sizes()) {
    const Json json = run(fmt::format(
        "mixed-radix --sizes nr --size {} --engine fast --no-toggles --signal extremes --frames {}",
        size, 5 + 500 / size));
    EXPECT_EQ(json["latency"]["frame_interval_max"], size);
    EXPECT_LE(json["latency"]["first_out_max"], 3 * size + 150);
    const Json& blocks = json["overflows"]["blocks"];
    EXPECT_EQ(blocks.size(), blocks.count("output_rounder")) << size;
  }
}

TEST_F(MixedRadixPlan, OverRandomSizesTheInputIsReadyOnMostClocks) {
  for (const int seed : {1, 2}) {
    plan_all_sizes(seed);
    run("mixed-radix --sizes nr --plan plan.csv --frames 107 --engine fast --no-toggles "
        "--frame-log frames.csv");
    const std::vector<int> sizes = logged("size");
    const std::vector<int> starts = logged("first_in");
    EXPECT_GT(
        std::accumulate(sizes.begin(), sizes.end() - 1, 0.0) / (starts.back() - starts.front()),
        0.6);
  }
}

TEST_F(MixedRadixPlan, AChangeOfDirectionOrALargerSizeCostsNoClock) {
  write("plan.csv", "size,inverse\n60,0\n60,1\n60,0\n120,1\n240,0\n");
  run("mixed-radix --plan plan.csv --frames 5 --engine fast --frame-log frames.csv");
  EXPECT_THAT(logged("first_in"), ElementsAre(0, 60, 120, 180, 300));
}

TEST_F(MixedRadixPlan, TheSizesComeFromTheOptionOrElseThePlan) {
  write("plan.csv", "inverse,size,scaling,prefix\n1,36,full,0\n0,12,,\n");
  const auto config = [this](const char* options) {
    const Json json =
        run(std::string("mixed-radix --engine golden --frames 2 ") + options)["config"];
    return fmt::format("{} of {}", json["size"].dump(), json["sizes"].dump());
  };
  EXPECT_EQ(config(""), "1200 of null");
  EXPECT_EQ(config("--sizes nr"), R"(1200 of "nr")");
  EXPECT_EQ(config("--sizes 24,12,24"), R"(24 of "12,24")");
  EXPECT_EQ(config("--plan plan.csv"), R"(36 of "12,36")");
  EXPECT_EQ(config("--plan plan.csv --sizes lte --size 48"), R"(48 of "lte")");
  write("run.toml", "sizes = [12, 1536]\n");
  EXPECT_EQ(config("--config run.toml"), R"(1536 of "12,1536")");
}

TEST_F(MixedRadixPlan, ABadRowIsRefusedWithItsLine) {
  for (const auto& [text, message] : std::vector<std::pair<const char*, const char*>>{
           {"size\n12\n14\n", "plan.csv:3: size: 14 is not a size"},
           {"size\n1296\n", "plan.csv:2: size: the core is not built for 1296 points"},
           {"size,prefix\n12,4\n", "plan.csv:2: prefix: only sdf has one"},
           {"size,scaling\n12,2 2\n", "plan.csv:2: scaling:"}}) {
    write("plan.csv", text);
    expect_refusal("run mixed-radix --sizes lte --plan plan.csv", message);
  }
  write("plan.csv", "size\n7\n");
  expect_refusal("run mixed-radix --plan plan.csv", "plan.csv:2: size: 7 is not a size");
}

}  // namespace
}  // namespace fftsim::tb
