#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(ParallelHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("parallel");
}

TEST(ParallelHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  EXPECT_THAT(expect_lockstep_under_random_pins("parallel", 4000),
              testing::IsSupersetOf({"wrong tlast", "stall", "refused write", "taking", "giving"}));
}

}  // namespace
}  // namespace fftsim::tb
