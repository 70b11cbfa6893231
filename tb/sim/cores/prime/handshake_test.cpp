// Traffic that the program's own testbench never makes, on the clocked model and the RTL alike.
#include "sim/engines/rtl/rtl_model.h"
#include "sim/measure/lockstep.h"
#include "sim/support/random.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

/// The default core's model and RTL, with the same pins.
class Twins {
 public:
  static constexpr int kSize = 31;

  Twins() { edge({kSilence.data(), {}, /*reset=*/true}); }

  void edge(const InputPins& pins) {
    if (out().valid && pins.ready) received.push_back(out().bins[0]);
    for (SteppedModel* twin : {model_.get(), rtl_.get()}) twin->edge(pins);
    lockstep_.after_edge(clock_++);
  }

  void send(const Sample* frame) {
    for (int n = 0; n < kSize; ++n) edge({frame + n, {}, false, true, n + 1 == kSize, true});
  }

  void idle(int clocks) {
    for (int i = 0; i < clocks; ++i) edge({kSilence.data(), {}, false, false, false, true});
  }

  const OutputPins& out() const { return rtl_->probe().pins; }
  std::uint64_t mismatches() { return lockstep_.finish().count; }

  Bins received;

 private:
  std::unique_ptr<Design> design_ = design_of("prime");
  std::unique_ptr<SteppedModel> model_ = design_->fast_model();
  std::unique_ptr<SteppedModel> rtl_ =
      load_rtl_model(design_->rtl(), design_->format().ports, model_->probe().blocks);
  Lockstep lockstep_{model_->probe(), rtl_->probe(), 1};
  std::uint64_t clock_ = 0;
};

TEST(PrimeHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  constexpr int kDrained = 4 * Twins::kSize;
  Random random(1, Random::kSignal);
  std::vector<Sample> samples(2 * Twins::kSize);
  for (Sample& sample : samples) sample = random.pair_below(20000);

  Twins twins;
  const auto two_frames = [&](int gap) {
    twins.send(samples.data());
    twins.idle(gap);
    twins.send(&samples[Twins::kSize]);
    twins.idle(kDrained);
    return std::exchange(twins.received, {});
  };
  const Bins alone = two_frames(kDrained);
  ASSERT_EQ(alone.size(), samples.size());
  for (const int gap : {0, 1, 15, 30, 31, 32}) EXPECT_EQ(two_frames(gap), alone) << gap;
  EXPECT_EQ(twins.mismatches(), 0U);
}

TEST(PrimeHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  Random random(2, Random::kSignal);
  Twins twins;
  std::map<std::string, int> seen;
  for (int clock = 0; clock < 10000; ++clock) {
    const Sample sample = random.pair_below(32768);
    const TableWrite ignored = {1, 1, random.chance(0.5), random.chance(0.5)};
    const bool reset = random.chance(0.003);
    if (twins.out().tlast_error) ++seen["wrong tlast"];
    if (twins.out().valid && reset) ++seen["reset with output waiting"];
    if (!twins.out().ready) ++seen["stall"];
    twins.edge(
        {&sample, ignored, reset, random.chance(0.9), random.chance(0.1), random.chance(0.7)});
  }
  EXPECT_EQ(twins.mismatches(), 0U);
  EXPECT_EQ(seen.size(), 3U);
}

}  // namespace
}  // namespace fftsim::tb
