#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(RealFactorHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("real-factor");
}

TEST(RealFactorHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  expect_lockstep_under_random_pins(
      "real-factor", 60000, {{"wrong tlast", 1}, {"taking", 1}, {"computing", 1}, {"giving", 1}});
}

}  // namespace
}  // namespace fftsim::tb
