#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(MultidimHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("multidim");
}

TEST(MultidimHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  EXPECT_THAT(expect_lockstep_under_random_pins("multidim", 100000),
              testing::IsSupersetOf({"wrong tlast", "taking", "computing", "giving"}));
}

}  // namespace
}  // namespace fftsim::tb
