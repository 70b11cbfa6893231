// The RTL of the prime-length DFT in each tool.
#include <fmt/format.h>

#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

const std::string kPrimeTraffic =
    "--frames 7 --signal extremes --input-gaps 0.2 --output-stalls 0.3 --reset-at 23";

class PrimeRtlSlow : public CoreTest, public testing::WithParamInterface<const char*> {};

TEST_P(PrimeRtlSlow, AllEnginesAgree) {
  expect_engines_agree(GetParam(), kPrimeTraffic);
  EXPECT_EQ(run(GetParam() + std::string(" --frames 12"))["mismatches"]["lockstep"], 0);
}

TEST_P(PrimeRtlSlow, PassesInIcarus) {
  EXPECT_THAT(icarus_verdict(GetParam(), kPrimeTraffic), testing::StartsWith("PASS"));
}

TEST_P(PrimeRtlSlow, HasNoStateThatIsNotListed) {
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(PrimeRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, PrimeRtlSlow,
    testing::Values(
        "prime", "prime --size 3 --data-bits 5", "prime --size 7",
        "prime --size 11 --unordered --exact-scale --bins 0,1,2,3,6,9,10",
        "prime --size 5 --inverse --bins 3 --scaling 1 --overflow wrap --rounding "
        "truncate --guard-bits 0",
        "prime --variant rader --size 3 --data-bits 5",
        "prime --variant rader --size 5 --root 3 --twiddle-bits 4 --guard-bits 12",
        "prime --variant rader --size 7 --scaling none --data-bits 24 --twiddle-bits 24",
        "prime --variant rader --root 11 --inverse --bins 0,1,2,9,30 --rounding half-up"));

class PrimeToolsSlow : public CoreTest {
 protected:
  void expect_lockstep(const std::string& core, int ring_registers) const {
    const Json json = run(core + " --frames 4 --output-stalls 0.05");
    EXPECT_EQ(json["mismatches"], Json({{"golden", 0}, {"lockstep", 0}, {"first", nullptr}}));
    EXPECT_GT(json["compared"]["registers"], ring_registers);
  }

  /// What Yosys prints for `commands`, after it has elaborated the core with `parameters`.
  static ToolResult yosys(const std::string& parameters, const std::string& commands) {
    const std::string script =
        fmt::format("read_verilog -sv -defer {}; hierarchy -check -top fftsim_prime {}; {}",
                    fmt::join(design_of("prime")->rtl().sources(), " "), parameters, commands);
    return run_tool({{"yosys", "-q", "-p", script}, rtl_folder(), "yosys"});
  }
};

TEST_F(PrimeToolsSlow, SplitIsInLockstepAt139Points) { expect_lockstep("prime --size 139", 276); }
TEST_F(PrimeToolsSlow, SplitIsInLockstepAt839Points) { expect_lockstep("prime --size 839", 1676); }

TEST_F(PrimeToolsSlow, RaderIsInLockstepAt139Points) {
  expect_lockstep("prime --size 139 --variant rader", 552);
}

TEST_F(PrimeToolsSlow, ASmallNarrowCoreNeedsNoInitialState) {
  for (const char* core :
       {"prime --size 3 --data-bits 5", "prime --variant rader --size 3 --data-bits 5"}) {
    expect_reset_suffices(core, "--frames 12 --input-gaps 0.3 --output-stalls 0.3");
  }
}

TEST_F(PrimeToolsSlow, SplitHasHalfTheMultipliersOfRader) {
  for (const auto& [split, multipliers] : {std::pair{1, 12}, std::pair{0, 24}}) {
    const ToolResult result = yosys(
        fmt::format("-chparam Size 7 -chparam Split {}", split),
        fmt::format("proc; flatten; select -assert-count {} t:$mul c:*_filter* %i", multipliers));
    EXPECT_EQ(result.status, 0) << result.errors;
  }
}

TEST_F(PrimeToolsSlow, BadParametersAreRefusedByName) {
  EXPECT_THAT(yosys("-chparam Size 9", "").errors, HasSubstr("Size_must_be_an_odd_prime"));
  EXPECT_THAT(yosys("-chparam Size 7 -chparam Root 2", "").errors,
              HasSubstr("Root_must_be_a_primitive_root"));
}

TEST_F(PrimeToolsSlow, LockstepCatchesARingThatKeepsItsSign) {
  change_rtl("prime/fftsim_circulating_filter.sv", "IsSine ? -re : re", "re");
  const Json first = run("prime --size 7 --frames 2", 1)["mismatches"]["first"];
  EXPECT_EQ(first["block"], "sine_filter");
  EXPECT_EQ(first["signal"], "re_q[0]");
}

}  // namespace
}  // namespace fftsim::tb
