#include "tb/support/pin_checks.h"

#include <set>

#include "sim/engines/rtl/rtl_model.h"
#include "sim/measure/lockstep.h"
#include "sim/support/random.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class ModelAndRtl {
 public:
  explicit ModelAndRtl(const Design& design)
      : model_(design.fast_model()),
        rtl_(load_rtl_model(design.rtl(), design.format().ports, model_->probe().blocks)),
        lockstep_(model_->probe(), rtl_->probe(), 1) {
    edge({kSilence.data(), {}, /*reset=*/true});
  }

  void edge(const InputPins& pins) {
    model_->edge(pins);
    rtl_->edge(pins);
    lockstep_.after_edge(clock_++);
  }

  const OutputPins& pins() const { return rtl_->probe().pins; }
  std::uint64_t mismatches() { return lockstep_.finish().count; }

 private:
  std::unique_ptr<SteppedModel> model_;
  std::unique_ptr<SteppedModel> rtl_;
  Lockstep lockstep_;
  std::uint64_t clock_ = 0;
};

}  // namespace

void expect_any_gap_between_frames(const std::string& core) {
  const auto design = design_of(core);
  const std::size_t size = design->format().frame_samples;
  Random random(1, Random::kSignal);
  std::vector<Sample> samples(2 * size);
  for (Sample& sample : samples) sample = random.pair_below(20000);
  Bins golden(2 * size);
  for (const std::size_t start : {std::size_t{0}, size}) {
    design->reference()->golden(&samples[start], &golden[start]);
  }

  ModelAndRtl twins(*design);
  for (const std::size_t gap : {std::size_t{0}, std::size_t{1}, size - 1, size, size + 1}) {
    Bins received;
    std::size_t next = 0;
    std::size_t waited = 0;
    for (std::uint64_t left = 4 * design->format().patience; received.size() < 2 * size; --left) {
      ASSERT_GT(left, 0U) << "the core hangs";
      const OutputPins& out = twins.pins();
      const bool offers = next < 2 * size && (next != size || waited >= gap);
      const InputPins in = {&samples[next % (2 * size)], {},  false, offers,
                            (next + 1) % size == 0,      true};
      if (out.ready) ++(offers ? next : waited);
      if (out.valid) received.push_back(out.bins[0]);
      twins.edge(in);
    }
    EXPECT_EQ(received, golden) << "a gap of " << gap;
  }
  EXPECT_EQ(twins.mismatches(), 0U);
}

void expect_lockstep_under_random_pins(const std::string& core, int clocks) {
  ModelAndRtl twins(*design_of(core));
  Random random(2, Random::kSignal);
  std::set<std::string> events;
  for (int clock = 0; clock < clocks; ++clock) {
    const OutputPins& out = twins.pins();
    const Sample sample = random.pair_below(32768);
    const TableWrite write = {1, 1, random.chance(0.5), random.chance(0.5)};
    const bool reset = random.chance(0.001);
    if (out.tlast_error) events.insert("wrong tlast");
    if (reset) events.insert(out.valid ? "reset, giving" : out.ready ? "reset, taking" : "reset");
    twins.edge(
        {&sample, write, reset, random.chance(0.8), random.chance(0.05), random.chance(0.5)});
  }
  EXPECT_THAT(events, ElementsAre("reset", "reset, giving", "reset, taking", "wrong tlast"));
  EXPECT_EQ(twins.mismatches(), 0U);
}

}  // namespace fftsim::tb
