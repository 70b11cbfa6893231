#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(PrimeHandshake, TwoFramesWithAnyGapEqualEachAlone) { expect_any_gap_between_frames("prime"); }

TEST(PrimeHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  expect_lockstep_under_random_pins(
      "prime", 10000, {{"wrong tlast", 1}, {"stall", 1}, {"taking", 1}, {"giving", 1}});
}

}  // namespace
}  // namespace fftsim::tb
