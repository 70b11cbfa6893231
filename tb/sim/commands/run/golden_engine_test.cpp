#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using GoldenEngine = ProgramTest;

TEST_F(GoldenEngine, GivesTheOutputsAccuracyAndOverflowsOfAClockedOne) {
  for (const std::string core :
       {"parallel --signal extremes", "filter --signal qam:4", "prime", "real-factor --size 16",
        "multidim --size 4", "mixed-radix --size 30",
        "sdf --size 64 --scaling block --signal tone:2.5"}) {
    Json golden = run(core + " --frames 10 --engine golden --output golden.txt");
    Json fast = run(core + " --frames 10 --engine fast --output fast.txt");
    EXPECT_EQ(read("golden.txt"), read("fast.txt")) << core;
    if (!fast["overflows"]["first"].is_null()) fast["overflows"]["first"]["clock"] = nullptr;
    for (const char* field :
         {"accuracy", "overflows", "words", "operations", "storage", "output_scale"})
      EXPECT_EQ(golden[field], fast[field]) << core << ": " << field;
    for (const char* field : {"latency", "toggles", "clocks"})
      EXPECT_TRUE(golden.at(field).is_null()) << field;
  }
}

TEST_F(GoldenEngine, ItsLogAndItsPageHaveNoClocks) {
  const ToolResult result =
      fftsim("run parallel --engine golden --frames 2 --frame-log log.csv --report page.html");
  EXPECT_THAT(result.output, HasSubstr("from the golden model alone"));
  EXPECT_THAT(split(read("log.csv"), '\n')[2], testing::StartsWith("1,64,0,64,0,,,7"));
  EXPECT_THAT(read("page.html"), testing::Not(HasSubstr("Latency is in clocks")));
}

TEST_F(GoldenEngine, FailsATargetAndRefusesWhatNeedsClocks) {
  EXPECT_EQ(run("parallel --engine golden --min-sqnr 80", 1)["verdict"], "fail");
  for (const std::string option : {"--vcd run.vcd", "--toggles t.csv", "--inject butterfly1:5",
                                   "--reset-at 9", "--input-gaps 0.5"})
    expect_refusal("run parallel --engine golden " + option, "golden has no clocks");
  expect_refusal("power parallel --engine golden", "golden has no clocks");
}

}  // namespace
}  // namespace fftsim::tb
