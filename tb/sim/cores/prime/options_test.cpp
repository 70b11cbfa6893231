// The patent's optional output permuter, and its multipliers by A.
#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/support/fixture.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

using PrimeOptions = ProgramTest;

TEST_F(PrimeOptions, UnorderedGivesTheSameBinsSoonerAtTheSameRateWithHalfTheRam) {
  for (const std::string variant : {"split", "rader"}) {
    const std::string core = "prime --size 139 --engine fast --frames 8 --variant " + variant;
    EXPECT_EQ(output_of(core + " --unordered"), output_of(core));
    const Json json = run(core + " --unordered");
    EXPECT_LE(json["storage"]["memory_bits"], 10000);
    EXPECT_EQ(json["latency"]["frame_interval_max"], 139);
    EXPECT_EQ(json["latency"]["first_out"], variant == "split" ? 218 : 286);
  }
}

TEST_F(PrimeOptions, UnorderedBinsLeaveAsTheSumAndThenEachStepWithItsMirror) {
  run("prime --size 7 --unordered --frames 1 --engine fast --vcd run.vcd");
  std::vector<int> bins;
  const Vcd vcd(read("run.vcd"));
  for (const auto& [time, digits] : vcd.find("fast", "m_axis_tuser").values)
    bins.push_back(std::stoi(digits, nullptr, 2));
  EXPECT_THAT(bins, ElementsAre(0, 1, 6, 3, 4, 2, 5));
}

TEST_F(PrimeOptions, ExactScaleDividesByTheSizeWithinHalfADecibelOfTheIdeal) {
  for (const int size : {3, 5, 7, 31, 37, 139, 571, 1201}) {
    for (const std::string direction : {"", " --inverse"}) {
      const Json json = run(fmt::format("prime --engine fast --exact-scale --size {} --frames {}{}",
                                        size, 8000 / size, direction));
      EXPECT_EQ(json["output_scale"], direction.empty() ? size : 1);
      const Json& accuracy = json["accuracy"];
      EXPECT_GE(accuracy["sqnr_db"], accuracy["ideal_sqnr_db"].get<double>() - 0.5) << size;
    }
  }
  write_samples("x.txt", Bins(139, {-12345, 32767}));
  EXPECT_EQ(output_of("prime --size 139 --exact-scale --engine fast --input x.txt").front(),
            (Bin{-12345, 32767}));
  expect_refusal("run prime --exact-scale --scaling none", "use --scaling full");
}

}  // namespace
}  // namespace fftsim::tb
