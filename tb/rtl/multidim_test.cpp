// The RTL of the n-dimensional FFT in each tool.
#include <fmt/format.h>

#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

const std::string kRoughTraffic =
    "--frames 3 --signal extremes --input-gaps 0.3 --output-stalls 0.4 --reset-at 29";
const std::string kSmallNarrowCore = "multidim --size 4 --data-bits 5";

class MultidimRtlSlow : public CoreTest, public testing::WithParamInterface<std::string> {};

TEST_P(MultidimRtlSlow, TheFourEnginesAgreeAndAllStateIsListed) {
  expect_engines_agree(GetParam(), kRoughTraffic);
  EXPECT_EQ(run(GetParam() + " --frames 2")["mismatches"]["lockstep"], 0);
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(MultidimRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, MultidimRtlSlow,
    testing::Values(
        "multidim", kSmallNarrowCore, "multidim --size 4 --data-bits 6 --scaling 2,0",
        "multidim --dims 3 --size 8 --variant row-column --scaling 0,0,3,1,2,1,0,1,1 --overflow "
        "wrap --rounding truncate --data-bits 24 --twiddle-bits 24 --guard-bits 8 --inverse",
        "multidim --dims 4 --size 4 --data-bits 8 --twiddle-bits 6 --rounding half-up"));

class MultidimToolsSlow : public CoreTest {
 protected:
  /// Elaborates the core with `parameters`, such as "Size 8", then runs `commands`.
  static ToolResult elaborate(const std::vector<std::string>& parameters,
                              const std::string& commands = "") {
    const std::string script = fmt::format(
        "read_verilog -sv -defer {}; hierarchy -check -top fftsim_multidim -chparam {}; {}",
        fmt::join(design_of("multidim")->rtl().sources(), " "), fmt::join(parameters, " -chparam "),
        commands);
    return run_tool({{"yosys", "-q", "-p", script}, rtl_folder(), "yosys"});
  }
};

TEST_F(MultidimToolsSlow, ASmallNarrowCoreStartsFromUnknownOrRandomState) {
  EXPECT_THAT(icarus_verdict(kSmallNarrowCore, kRoughTraffic), testing::StartsWith("PASS"));
  expect_reset_suffices(kSmallNarrowCore, "--frames 4 --input-gaps 0.3 --output-stalls 0.3");
}

TEST_F(MultidimToolsSlow, TheDefaultCorePassesInIcarus) {
  EXPECT_THAT(icarus_verdict("multidim", "--frames 1"), testing::StartsWith("PASS"));
}

TEST_F(MultidimToolsSlow, EachPointButTheFirstOfAButterflyHasFourMultipliers) {
  for (const auto& [row_column, multipliers] : {std::pair{0, 4 * 7}, std::pair{1, 4 * 4}}) {
    const ToolResult result =
        elaborate({"Dims 3", "Size 2", fmt::format("RowColumn {}", row_column)},
                  fmt::format("proc; flatten; select -assert-count {} t:$mul "
                              "c:*twiddle_multiplier* %i",
                              multipliers));
    EXPECT_EQ(result.status, 0) << result.errors;
  }
}

TEST_F(MultidimToolsSlow, BadShapesAreRefusedByName) {
  EXPECT_THAT(elaborate({"Size 12"}).errors, HasSubstr("Size_must_be_a_power_of_two"));
  EXPECT_THAT(elaborate({"Dims 5", "Size 2"}).errors, HasSubstr("Dims_must_be_1_to_4"));
  EXPECT_THAT(elaborate({"Dims 3", "Size 128"}).errors, HasSubstr("A_frame_must_have_at_most"));
}

TEST_F(MultidimToolsSlow, BanksChosenByTheLowestBitFailTheAssertionInTheSecondPass) {
  change_rtl("multidim/fftsim_multidim_bank_router.sv", "^coordinate", "coordinate[0]");
  const ToolResult result = fftsim("run " + kSmallNarrowCore + " --engine rtl");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.errors, HasSubstr("two points of a clock share a bank"));
  // 16 clocks load, the first pass takes 4 + 5, and the address generator 1.
  EXPECT_THAT(result.errors, HasSubstr("failed at clock 26"));
}

}  // namespace
}  // namespace fftsim::tb
