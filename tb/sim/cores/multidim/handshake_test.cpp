#include "tb/support/fixture.h"
#include "tb/support/pin_checks.h"

namespace fftsim::tb {
namespace {

TEST(MultidimHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  expect_any_gap_between_frames("multidim");
}

TEST(MultidimHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  expect_lockstep_under_random_pins(
      "multidim", 100000, {{"wrong tlast", 1}, {"taking", 1}, {"computing", 1}, {"giving", 1}});
}

}  // namespace
}  // namespace fftsim::tb
