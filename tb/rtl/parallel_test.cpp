// The RTL of the parallel FFT in each tool.
#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

using testing::StartsWith;

const std::string kTraffic =
    "--frames 5 --signal extremes --input-gaps 0.2 --output-stalls 0.3 --reset-at 21 --reconfigure "
    "2:natural";

class ParallelRtlSlow : public CoreTest, public testing::WithParamInterface<const char*> {};

TEST_P(ParallelRtlSlow, AllEnginesAgree) { expect_engines_agree(GetParam(), kTraffic); }

TEST_P(ParallelRtlSlow, PassesInIcarus) {
  EXPECT_THAT(icarus_verdict(GetParam(), kTraffic), StartsWith("PASS"));
}

TEST_P(ParallelRtlSlow, HasNoStateThatIsNotListed) {
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(ParallelRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, ParallelRtlSlow,
    testing::Values("parallel",
                    "parallel --order best --twiddles mirrored --sequential-output --inverse",
                    "parallel --size 32 --lanes 2 --order paired --scaling 0,1,1,2,1 --overflow "
                    "wrap --rounding truncate",
                    "parallel --size 128 --lanes 4 --scaling none --data-bits 24 --twiddle-bits 24 "
                    "--guard-bits 12",
                    "parallel --size 64 --lanes 16 --rounding half-up --twiddles mirrored "
                    "--sequential-output"));

using ParallelLargeRtlSlow = CoreTest;

TEST_F(ParallelLargeRtlSlow, RunsAt1024Points) {
  expect_engines_agree("parallel --size 1024 --twiddles mirrored --order best", kTraffic);
}

TEST_F(ParallelLargeRtlSlow, RunsWithTheLongestTable) {
  EXPECT_EQ(run("parallel --size 65536 --lanes 2 --order paired --frames 2")["compared"]["bins"],
            2 * 65536);
}

TEST_F(ParallelLargeRtlSlow, RefusesBadParametersByName) {
  const ToolResult result = run_tool({{"verilator", "--lint-only", "-f", "parallel/files.f",
                                       "--top-module", "fftsim_parallel", "-GSize=48"},
                                      rtl_folder(),
                                      "verilator"});
  EXPECT_NE(result.status, 0);
  EXPECT_THAT(result.errors, HasSubstr("Size_must_be_a_power_of_two"));
}

}  // namespace
}  // namespace fftsim::tb
