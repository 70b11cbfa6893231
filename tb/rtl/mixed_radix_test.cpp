// The RTL of the prime-factor DFT in each tool.
#include <fmt/format.h>

#include "sim/base/process.h"
#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

/// Its planned core has every kind of stage, each with and without a delay of 1.
class MixedRadixRtlSlow : public CoreTest {
 protected:
  void SetUp() override { write("plan.csv", "size,inverse\n50,0\n8,1\n9,0\n24,1\n6,0\n45,1\n"); }

  std::string planned() const {
    return "mixed-radix --scaling block --plan " + path("plan.csv").string();
  }

  static constexpr const char* kTraffic =
      "--frames 14 --signal extremes --input-gaps 0.1 --output-stalls 0.2 --reset-at 29";
};

TEST_F(MixedRadixRtlSlow, TheFourEnginesAgreeAndAllStateIsListed) {
  for (const std::string& core : {std::string("mixed-radix"), planned()}) {
    expect_engines_agree(core, kTraffic);
    EXPECT_EQ(synthesized_bits(core), listed_bits(core));
  }
}

TEST_F(MixedRadixRtlSlow, ASmallNarrowCoreStartsFromUnknownOrRandomStateAndTakesAnyPins) {
  EXPECT_THAT(icarus_verdict(planned() + " --data-bits 5", kTraffic), testing::StartsWith("PASS"));
  expect_reset_suffices(planned(), "--frames 8 --input-gaps 0.3 --output-stalls 0.3");
  expect_lockstep_under_random_pins(
      planned(), 60000,
      {{"bad settings", 100}, {"wrong tlast", 100}, {"stall", 100}, {"giving", 20}});
}

TEST_F(MixedRadixRtlSlow, AnyGapMayLieBetweenTwoFrames) {
  expect_any_gap_between_frames("mixed-radix");
}

TEST_F(MixedRadixRtlSlow, BadSizesAreRefusedByName) {
  const auto errors = [](const char* parameter) {
    const std::string script = fmt::format(
        "read_verilog -sv -defer {}; hierarchy -check -top fftsim_mixed_radix -chparam {}",
        fmt::join(design_of("mixed-radix")->rtl().sources(), " "), parameter);
    return run_tool({{"yosys", "-q", "-p", script}, rtl_folder(), "yosys"}).errors;
  };
  EXPECT_THAT(errors("Size 14"), HasSubstr("no_prime_factor_beyond_5"));
  EXPECT_THAT(errors("Sizes 32'h0009000c"), HasSubstr("Sizes_must_rise"));
}

}  // namespace
}  // namespace fftsim::tb
