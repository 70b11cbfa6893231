// The RTL of the filter in each tool.
#include "tb/sim/cores/filter/filter_fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

class FilterRtlSlow : public FilterTest, public testing::WithParamInterface<const char*> {
 protected:
  FilterRtlSlow() {
    write("loud.txt", "0.9 0.8\n0.3 -0.2\n");
    // It ends within a beat.
    Bins samples = input_of("filter --engine fast --amplitude 1 --frames 4");
    samples.resize(173);
    write_samples("stream.txt", samples);
  }

  const std::string traffic_ =
      "--input stream.txt --full-scale 32769 --input-gaps 0.2 --output-stalls 0.3 --reset-at 230 "
      "--reconfigure 2:loud.txt";
};

TEST_P(FilterRtlSlow, AllEnginesAgree) { expect_engines_agree(GetParam(), traffic_); }

TEST_P(FilterRtlSlow, AgreesFromAnyState) {
  expect_reset_suffices(GetParam(), "--frames 6 --input-gaps 0.2");
}

TEST_P(FilterRtlSlow, PassesInIcarus) {
  EXPECT_THAT(icarus_verdict(GetParam(), traffic_), testing::StartsWith("PASS"));
}

TEST_P(FilterRtlSlow, HasNoStateThatIsNotListed) {
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(FilterRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, FilterRtlSlow,
    testing::Values("filter",
                    "filter --size 32 --lanes 4 --overlap 20 --twiddles mirrored --order best "
                    "--data-bits 24 --twiddle-bits 24 --guard-bits 12 --rounding half-up",
                    "filter --size 16 --lanes 2 --overlap 0 --data-bits 5 --twiddle-bits 6 "
                    "--guard-bits 0 --overflow wrap --rounding truncate",
                    "filter --variant buffered --size 16 --lanes 4 --twiddles mirrored"));

using FilterDefaultRtlSlow = FilterTest;

TEST_F(FilterDefaultRtlSlow, AWaveformGivesTheToggles) {
  expect_vcd_recounts("filter", "--frames 3 --output-stalls 0.2");
}

}  // namespace
}  // namespace fftsim::tb
