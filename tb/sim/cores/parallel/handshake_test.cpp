#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(ParallelHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("parallel");
}

TEST(ParallelHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  expect_lockstep_under_random_pins(
      "parallel", 4000,
      {{"wrong tlast", 6}, {"stall", 6}, {"refused write", 6}, {"taking", 1}, {"giving", 6}});
}

}  // namespace
}  // namespace fftsim::tb
