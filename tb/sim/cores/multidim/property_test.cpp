// Any options, data and traffic; and pins that the program's own testbench never drives.
#include "tb/support/property.h"

#include <fmt/format.h>

#include "sim/engines/rtl/rtl_model.h"
#include "sim/measure/lockstep.h"
#include "sim/support/random.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

/// A core whose frames have at most 2^frame_bits points.
std::string any_multidim_core(int frame_bits) {
  const int dims = pick(1, 4);
  const int stages = pick(1, frame_bits / dims);
  const std::string variant = pick({"vector", "row-column"});
  std::vector<int> shifts(variant == "vector" ? stages : stages * dims);
  for (int& shift : shifts) shift = pick(0, 9) == 0 ? pick(0, 15) : pick(0, 2);
  const std::vector<std::string> options = {
      fmt::format("multidim --dims {} --size {} --variant {}", dims, 1 << stages, variant),
      fmt::format("--data-bits {}", pick(4, 24)),
      fmt::format("--twiddle-bits {}", pick(4, 24)),
      fmt::format("--guard-bits {}", pick(0, 12)),
      "--scaling " + pick({"full", "none", fmt::format("{}", fmt::join(shifts, ","))}),
      "--rounding " + pick({"convergent", "half-up", "truncate"}),
      pick({"--overflow saturate", "--overflow wrap"}) + pick({"", " --inverse"})};
  return fmt::format("{}", fmt::join(options, " "));
}

/// Two frames of `extremes` reach the one that overflows.
std::string any_multidim_traffic() {
  const std::vector<std::string> options = {
      fmt::format("--frames {}", pick(2, 5)), fmt::format("--seed {}", pick(1, 1000)),
      "--signal " + pick({"extremes", "noise --amplitude 1", "noise --amplitude 0.1", "chirp"}),
      "--input-gaps " + pick({"0", "0.5"}),
      "--output-stalls " + pick({"0", "0.2", "0.8"}) +
          pick({"", fmt::format(" --reset-at {}", pick(0, 150))})};
  return fmt::format("{}", fmt::join(options, " "));
}

class MultidimProperty : public CoreTest {
 protected:
  /// Each run must equal the golden model and keep the error bound. Counts what the runs reached.
  std::map<std::string, int> reached_by(int cases, const char* engine) {
    std::map<std::string, int> reached;
    for_all(cases, [&] {
      const std::string core = any_multidim_core(8);
      const std::string command =
          fmt::format("run {} {} --json --engine {}", core, any_multidim_traffic(), engine);
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      Json json = Json::parse(result.output);
      Json& config = json["config"];
      Json& overflowed = json["overflows"]["blocks"];
      if (config["scaling"] == "none") RC_ASSERT(overflowed.empty());
      if (config["scaling"] == "full") RC_ASSERT(overflowed.size() == overflowed.count(kOutput));
      for (const auto& block : overflowed.items()) ++reached[block.key()];
      ++reached[fmt::format("{} in {}", config["variant"].dump(), config["dims"].dump())];
      ++reached[json["words"]["butterfly"]["bits"] > 30 ? "wide words" : "narrow words"];
      if (!config["reset_at"].is_null()) ++reached["reset"];
      if (json["latency"]["last_out_max"] > json["latency"]["last_out_min"]) ++reached["delays"];
    });
    return reached;
  }

  static constexpr const char* kOutput = "output_rounder";
};

using MultidimPropertySlow = MultidimProperty;

TEST_F(MultidimProperty, FastEqualsTheGoldenModel) {
  // Overflow in three blocks, eight kinds of core, both kinds of lanes, a reset, and delays.
  EXPECT_THAT(reached_by(200, "fast"), testing::SizeIs(15));
}

TEST_F(MultidimProperty, SystemcEqualsTheGoldenModel) {
  EXPECT_GE(reached_by(25, "systemc").size(), 10U);
}

TEST_F(MultidimPropertySlow, IcarusGivesTheSamePortsOnEveryClock) {
  for_all(12, [&] {
    const std::string core = any_multidim_core(6);
    const std::string traffic = any_multidim_traffic();
    RC_LOG() << core << ' ' << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).rfind("PASS", 0) == 0U);
  });
}

/// The default core's clocked model and RTL, in lockstep on the same pins.
class MultidimPins : public testing::Test {
 protected:
  static constexpr int kPoints = 256;

  MultidimPins() {
    InputPins pins;
    pins.reset = true;
    apply(pins);
  }

  void TearDown() override { EXPECT_EQ(lockstep_.finish().count, 0U); }

  void apply(const InputPins& pins) {
    model_->edge(pins);
    rtl_->edge(pins);
    lockstep_.after_edge(edges_++);
  }

  const OutputPins& out() const { return rtl_->probe().pins; }

  /// The bins of two frames. The second comes `gap` clocks after the core is ready for it.
  Bins two_frames(const std::vector<Sample>& samples, int gap) {
    Bins bins;
    for (std::size_t sent = 0; bins.size() < samples.size();) {
      const bool pausing = sent == kPoints && out().ready && gap-- > 0;
      InputPins pins;
      pins.ready = true;
      pins.valid = sent < samples.size() && !pausing;
      pins.last = sent % kPoints == kPoints - 1;
      if (pins.valid) pins.samples = &samples[sent];
      if (pins.valid && out().ready) ++sent;
      if (out().valid) bins.push_back(out().bins[0]);
      apply(pins);
    }
    return bins;
  }

 private:
  std::unique_ptr<Design> design_ = design_of("multidim");
  std::unique_ptr<SteppedModel> model_ = design_->fast_model();
  std::unique_ptr<SteppedModel> rtl_ =
      load_rtl_model(design_->rtl(), design_->format().ports, model_->probe().blocks);
  Lockstep lockstep_{model_->probe(), rtl_->probe(), 1};
  std::uint64_t edges_ = 0;
};

TEST_F(MultidimPins, TwoFramesWithAnyGapEqualEachAlone) {
  Random random(1, Random::kSignal);
  std::vector<Sample> samples(2 * kPoints);
  std::generate(samples.begin(), samples.end(), [&] { return random.pair_below(20000); });
  Bins alone;
  for (const int first : {0, kPoints}) {
    alone.resize(first + kPoints);
    design_of("multidim")->reference()->golden(&samples[first], &alone[first]);
  }
  for (const int gap : {0, 1, kPoints - 1, kPoints, kPoints + 1}) {
    EXPECT_EQ(two_frames(samples, gap), alone) << gap;
  }
}

TEST_F(MultidimPins, ModelAndRtlAgreeWhateverThePinsDo) {
  Random random(2, Random::kSignal);
  int wrong_lasts = 0;
  std::map<std::string, int> resets;
  for (int clock = 0; clock < 30000; ++clock) {
    const Sample sample = random.pair_below(32768);
    InputPins pins = {&sample, {1, 1, random.chance(0.5), random.chance(0.5)}};
    pins.reset = random.chance(0.001);
    pins.valid = random.chance(0.9);
    pins.last = random.chance(0.01);
    pins.ready = random.chance(0.7);
    if (out().tlast_error) ++wrong_lasts;
    if (pins.reset) ++resets[out().ready ? "load" : out().valid ? "unload" : "pass"];
    apply(pins);
  }
  EXPECT_GT(wrong_lasts, 0);
  EXPECT_EQ(resets.size(), 3U);
}

}  // namespace
}  // namespace fftsim::tb
