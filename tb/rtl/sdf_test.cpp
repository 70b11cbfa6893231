// The RTL of the delay-feedback FFT in each tool.
#include <fmt/format.h>

#include "sim/base/process.h"
#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

const std::string kSdfTraffic =
    "--frames 6 --signal extremes --input-gaps 0.3 --output-stalls 0.4 --reset-at 29";
const std::string kNarrowSdf = "sdf --size 16 --data-bits 5";
const std::string kRuntimeSdf = "sdf --size 64 --lanes 4 --runtime --multipliers 3";

class SdfRtlSlow : public CoreTest, public testing::WithParamInterface<std::string> {};

TEST_P(SdfRtlSlow, TheFourEnginesAgreeAndAllStateIsListed) {
  expect_engines_agree(GetParam(), kSdfTraffic);
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(SdfRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, SdfRtlSlow,
    testing::Values(
        kNarrowSdf, kRuntimeSdf,
        "sdf --size 32 --lanes 8 --scaling block --window hamming --prefix 8 --strip 16 "
        "--data-bits 32 --twiddle-bits 24 --rounding half-up --inverse",
        "sdf --size 32 --lanes 2 --order reversed --runtime --overflow wrap --scaling "
        "0,1,3 --rounding truncate --output-bits 19"));

class SdfToolsSlow : public CoreTest {
 protected:
  /// Elaborates the core with `parameters`, such as "Size 8", then runs `commands`.
  static ToolResult elaborate(const std::vector<std::string>& parameters,
                              const std::string& commands = "") {
    const std::string script =
        fmt::format("read_verilog -sv -defer {}; hierarchy -check -top fftsim_sdf -chparam {}; {}",
                    fmt::join(design_of("sdf")->rtl().sources(), " "),
                    fmt::join(parameters, " -chparam "), commands);
    return run_tool({{"yosys", "-q", "-p", script}, rtl_folder(), "yosys"});
  }
};

TEST_F(SdfToolsSlow, ASmallNarrowCoreStartsFromUnknownOrRandomState) {
  EXPECT_THAT(icarus_verdict(kNarrowSdf, kSdfTraffic), testing::StartsWith("PASS"));
  for (const std::string& core : {kNarrowSdf, kRuntimeSdf})
    expect_reset_suffices(core, "--frames 4 --input-gaps 0.3 --output-stalls 0.3");
}

TEST_F(SdfToolsSlow, AnyGapMayLieBetweenTwoFrames) {
  expect_any_gap_between_frames("sdf");
  expect_any_gap_between_frames(kRuntimeSdf);
}

TEST_F(SdfToolsSlow, TheModelAndTheRtlAgreeOnAnySettings) {
  expect_lockstep_under_random_pins(
      kRuntimeSdf, 40000,
      {{"bad settings", 100}, {"wrong tlast", 100}, {"stall", 100}, {"giving", 20}});
}

TEST_F(SdfToolsSlow, EachRotationHasFourMultipliersOrThree) {
  for (const int each : {3, 4}) {
    const ToolResult result =
        elaborate({fmt::format("Multipliers {}", each)},
                  fmt::format("proc; flatten; select -assert-count {} t:$mul", 4 * each));
    EXPECT_EQ(result.status, 0) << result.errors;
  }
}

TEST_F(SdfToolsSlow, BadShapesAreRefusedByName) {
  EXPECT_THAT(elaborate({"Size 4"}).errors, HasSubstr("Size_must_be_a_power_of_two"));
  EXPECT_THAT(elaborate({"Size 8", "Reversed 1", "Prefix 2"}).errors,
              HasSubstr("need_natural_order"));
  EXPECT_THAT(elaborate({"Size 8", "Strip 8"}).errors, HasSubstr("below_Size"));
}

}  // namespace
}  // namespace fftsim::tb
