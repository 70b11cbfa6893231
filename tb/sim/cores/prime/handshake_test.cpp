#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(PrimeHandshake, TwoFramesWithAnyGapEqualEachAlone) { expect_any_gap_between_frames("prime"); }

TEST(PrimeHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  EXPECT_THAT(expect_lockstep_under_random_pins("prime", 10000),
              testing::IsSupersetOf({"wrong tlast", "stall", "taking", "giving"}));
}

}  // namespace
}  // namespace fftsim::tb
