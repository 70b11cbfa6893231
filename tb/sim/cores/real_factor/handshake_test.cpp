#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(RealFactorHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("real-factor");
}

TEST(RealFactorHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  EXPECT_THAT(expect_lockstep_under_random_pins("real-factor", 60000),
              testing::IsSupersetOf({"wrong tlast", "taking", "computing", "giving"}));
}

}  // namespace
}  // namespace fftsim::tb
