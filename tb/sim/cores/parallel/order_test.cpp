#include <fmt/format.h>

#include "models/config/output_order.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Order = ProgramTest;
using OrderSlow = ProgramTest;

TEST_F(Order, GivesEveryTabulatedFigure) {
  struct Row {
    int bits, patent, patent_open, natural, natural_open, best, worst, mirrored;
  };
  for (const Row& row :
       {Row{12, 636, 577, 582, 502, 594, 670, 368}, Row{16, 896, 809, 820, 707, 836, 926, 518},
        Row{18, 974, 877, 952, 832, 928, 1006, 582}}) {
    const std::string command = fmt::format("order --twiddle-bits {}", row.bits);
    const Json plain = report(command);
    EXPECT_EQ(plain["exact"], true);
    EXPECT_EQ(plain["candidates"], 960);
    EXPECT_EQ(plain["patent"]["toggles"], row.patent);
    EXPECT_EQ(plain["patent"]["toggles_open"], row.patent_open);
    EXPECT_EQ(plain["natural"]["toggles"], row.natural);
    EXPECT_EQ(plain["natural"]["toggles_open"], row.natural_open);
    EXPECT_EQ(plain["best"]["toggles"], row.best);
    EXPECT_EQ(plain["worst"]["toggles"], row.worst);
    EXPECT_EQ(report(command + " --twiddles mirrored")["best"]["toggles"], row.mirrored);
  }
  EXPECT_EQ(report("order --twiddles mirrored")["best"]["order"], Json({0, 4, 3, 5, 6, 2, 1, 7}));
}

TEST_F(Order, ListsAllCandidatesBestFirst) {
  const Json json = report("order --all");
  ASSERT_EQ(json["orders"].size(), 960U);
  EXPECT_EQ(json["orders"].front(), json["best"]);
  for (std::size_t i = 1; i < 960; ++i) {
    const Json& before = json["orders"][i - 1];
    const Json& next = json["orders"][i];
    ASSERT_TRUE(is_paired(next["order"]));
    ASSERT_LT(std::pair(before["toggles"], before["order"]),
              std::pair(next["toggles"], next["order"]));
  }
}

TEST_F(Order, ShowsATable) {
  EXPECT_THAT(fftsim("order").output,
              testing::ContainsRegex("patent +896 +809 +yes +3,5,1,7,0,2,6,4"));
}

TEST_F(Order, PredictsTheInversesToggles) {
  const std::string options = " --size 32 --lanes 4 --inverse";
  EXPECT_EQ(report("order" + options)["best"]["toggles"],
            run("parallel --engine fast --order best" +
                options)["toggles"]["steady_per_frame"]["twiddle_rom"]);
}

TEST_F(Order, RefusesWhatIsBeyondItsLimits) {
  expect_refusal("order --size 16384", "up to 1024 groups");
  expect_refusal("order --size 128 --all", "100,000");
  expect_refusal("order --data-bits 12", "order has no option '--data-bits'");
}

TEST_F(OrderSlow, IsExhaustiveAtSixteenGroups) {
  const Json json = report("order --size 128");
  EXPECT_EQ(json["exact"], true);
  EXPECT_EQ(json["candidates"], 362880 * 128) << "9 things in a row, of which 7 can be turned";
  EXPECT_FALSE(json.contains("patent"));
}

TEST_F(OrderSlow, TheHeuristicBeatsTheGreedySearchAndSimulationAgrees) {
  EXPECT_EQ(report("order --size 1024")["natural"]["toggles"], 9770);
  const std::string options = " --size 1024 --twiddles mirrored";
  const Json json = report("order" + options);
  EXPECT_EQ(json["exact"], false);
  EXPECT_LE(json["best"]["toggles"], 5356);
  EXPECT_THAT(fftsim("order" + options).output, HasSubstr("Heuristic"));

  const Json simulated = run("parallel --engine fast --frames 8 --order best" + options);
  EXPECT_EQ(simulated["config"]["order"], json["best"]["order"]);
  EXPECT_EQ(simulated["config"]["paired"], true);
  EXPECT_EQ(simulated["toggles"]["steady_per_frame"]["twiddle_rom"], json["best"]["toggles"]);
}

TEST_F(OrderSlow, TheHeuristicReachesItsLimit) {
  const Json json = report("order --size 2048 --lanes 2");
  EXPECT_NO_THROW(validate_order(json["best"]["order"], 1024));
  EXPECT_TRUE(is_paired(json["best"]["order"]));
  EXPECT_LT(json["best"]["toggles"], json["paired"]["toggles"]);
}

TEST_F(Order, TheOpenMeasureFindsTheLeastOfThePatentsOwnSum) {
  const Json json = report("order --measure open --all");
  EXPECT_EQ(json["best"]["order"], Json({0, 5, 3, 4, 2, 6, 7, 1}));
  EXPECT_EQ(json["best"]["toggles_open"], 707);
  EXPECT_EQ(json["best"]["toggles"], 840);
  EXPECT_EQ(json["orders"].front(), json["best"]);
  EXPECT_EQ(json["orders"].back()["toggles_open"], json["worst"]["toggles_open"]);
  for (const std::string core : {"parallel", "filter"})
    EXPECT_EQ(run(core + " --engine fast --order best-open")["config"]["order"],
              json["best"]["order"]);
}

TEST_F(Order, EachMeasureOfTheHeuristicBeatsTheOtherAtItsOwnSum) {
  const Json closed = report("order --size 256")["best"];
  const Json open = report("order --size 256 --measure open")["best"];
  EXPECT_EQ(open["paired"], true);
  EXPECT_LT(open["toggles_open"], closed["toggles_open"]);
  EXPECT_LE(closed["toggles"], open["toggles"]);
}

}  // namespace
}  // namespace fftsim::tb
