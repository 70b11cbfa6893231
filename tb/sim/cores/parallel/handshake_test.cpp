// Traffic that the program's own testbench never makes, on the clocked model and the RTL alike.
#include <vector>

#include "sim/engines/rtl/rtl_model.h"
#include "sim/measure/lockstep.h"
#include "sim/support/random.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class ParallelHandshake : public testing::Test {
 protected:
  ParallelHandshake() {
    for (Sample& sample : samples) sample = random.pair_below(20000);
    InputPins reset;
    reset.reset = true;
    edge(reset);
  }

  void edge(const InputPins& pins) {
    model->edge(pins);
    rtl->edge(pins);
    lockstep.after_edge(clock++);
  }

  /// Sends the frames with `gap` idle clocks after each, and returns the beats that leave.
  Bins stream(const std::vector<std::ptrdiff_t>& frames, int gap) {
    Bins bins;
    const auto step = [&](const InputPins& pins) {
      const OutputPins& out = rtl->probe().pins;
      if (out.valid) bins.insert(bins.end(), out.bins.begin(), out.bins.begin() + 8);
      edge(pins);
    };
    const InputPins idle = {kSilence.data(), {}, false, false, false, true};
    for (const std::ptrdiff_t frame : frames) {
      for (std::ptrdiff_t beat = 0; beat < 8; ++beat)
        step({&samples[64 * frame + 8 * beat], {}, false, true, beat == 7, true});
      for (int i = 0; i < gap; ++i) step(idle);
    }
    for (int i = 0; i < 60; ++i) step(idle);
    return bins;
  }

  Random random{1, Random::kSignal};
  std::vector<Sample> samples = std::vector<Sample>(128);
  std::unique_ptr<Design> design = design_of("parallel");
  std::unique_ptr<SteppedModel> model = design->fast_model();
  std::unique_ptr<SteppedModel> rtl =
      load_rtl_model(design->rtl(), design->format().ports, model->probe().blocks);
  Lockstep lockstep{model->probe(), rtl->probe(), 8};
  std::uint64_t clock = 0;
};

TEST_F(ParallelHandshake, TwoFramesWithAnyGapEqualEachAlone) {
  Bins alone = stream({0}, 0);
  const Bins second = stream({1}, 0);
  alone.insert(alone.end(), second.begin(), second.end());
  ASSERT_EQ(alone.size(), 128U);
  for (const int gap : {0, 1, 7, 8, 9}) EXPECT_EQ(stream({0, 1}, gap), alone) << gap;
  EXPECT_EQ(lockstep.finish().count, 0U);
}

TEST_F(ParallelHandshake, ModelAndRtlAgreeUnderArbitraryPins) {
  int errors = 0;
  int resets = 0;
  int stalls = 0;
  int refused_writes = 0;
  for (int i = 0; i < 4000; ++i) {
    const TableWrite cfg = {random.below(8), static_cast<std::uint32_t>(random.below(8)),
                            random.chance(0.5), random.chance(0.05)};
    const InputPins pins = {&samples[random.below(120)], cfg,
                            random.chance(0.01),         random.chance(0.8),
                            random.chance(0.1),          random.chance(0.7)};
    const OutputPins& out = rtl->probe().pins;
    errors += static_cast<int>(out.tlast_error);
    resets += static_cast<int>(pins.reset && out.valid);
    stalls += static_cast<int>(!out.ready);
    refused_writes += static_cast<int>(cfg.valid && !out.cfg_ready);
    edge(pins);
  }
  const MismatchLog& log = lockstep.finish();
  EXPECT_EQ(log.count, 0U) << log.first->block << ' ' << log.first->signal << ' '
                           << log.first->clock;
  EXPECT_THAT((std::vector{errors, resets, stalls, refused_writes}), testing::Each(testing::Gt(5)));
}

}  // namespace
}  // namespace fftsim::tb
