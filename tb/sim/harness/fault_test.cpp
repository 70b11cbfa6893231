#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Inject = ProgramTest;

TEST_F(Inject, LockstepNamesTheClockAndTheBlockOfEveryFault) {
  const Json blocks = run("parallel --frames 1")["latency"]["blocks"];
  for (const auto& [block, latency] : blocks.items()) {
    const Json json = run("parallel --frames 10 --inject " + block + ":41", 1);
    const Json& first = json["mismatches"]["first"];
    EXPECT_EQ(json["verdict"], "fail");
    EXPECT_EQ(first["clock"], 41);
    EXPECT_EQ(first["block"], block);
    EXPECT_EQ(__builtin_popcountll(first["expected"].get<std::int64_t>() ^
                                   first["actual"].get<std::int64_t>()),
              1);
  }
}

TEST_F(Inject, TheGoldenModelCatchesEveryFaultAlikeInFastAndSystemc) {
  const Json blocks = run("parallel --frames 1")["latency"]["blocks"];
  for (const auto& [block, latency] : blocks.items()) {
    const std::string arguments = "parallel --frames 10 --inject " + block + ":41 --engine ";
    const Json mismatches = run(arguments + "fast", 1)["mismatches"];
    EXPECT_GT(mismatches["golden"], 0) << block;
    EXPECT_EQ(run(arguments + "systemc", 1)["mismatches"], mismatches) << block;
  }
}

TEST_F(Inject, TheMessageGivesBothValuesAndAWindowToLookAt) {
  const ToolResult result = fftsim("run parallel --inject twiddle_multiplier:41 --vcd out.vcd");
  EXPECT_THAT(result.errors,
              testing::ContainsRegex(
                  "mismatch at clock 41 in twiddle_multiplier, re_q.0.: SystemC -?[0-9]+, "
                  "RTL -?[0-9]+; see it with --vcd out.vcd --trace-window 31:51"));
  EXPECT_THAT(result.output, HasSubstr("FAIL"));
  EXPECT_THAT(files(), ElementsAre("out.gtkw", "out.vcd"))
      << "a failed check still writes its files";
}

TEST_F(Inject, AFaultThatDoesNothingIsPointedOut) {
  EXPECT_THAT(fftsim("run parallel --frames 1 --inject butterfly2:5000").errors,
              HasSubstr("no bit was flipped"));
  EXPECT_THAT(fftsim("run parallel --frames 1 --inject butterfly2:1 --engine fast").errors,
              HasSubstr("reached no output"));
  expect_refusal("run parallel --inject adder:5", "reorder1, butterfly1");
  expect_refusal("run parallel --inject reorder1", "BLOCK:CLOCK");
  expect_refusal("run parallel --inject reorder1:5 --engine rtl", "use cosim");
}

}  // namespace
}  // namespace fftsim::tb
