#include "tb/support/pin_checks.h"

#include <array>
#include <tuple>
#include <vector>

#include "sim/base/random.h"
#include "sim/harness/rtl/rtl_model.h"
#include "sim/measure/lockstep.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class ModelAndRtl {
 public:
  explicit ModelAndRtl(const Design& design)
      : model_(design.fast_model()),
        rtl_(rtl_models(design.rtl(), design.format().ports, model_->probe().blocks)()),
        lanes_(design.format().ports.lanes),
        lockstep_(model_->probe(), rtl_->probe(), lanes_) {
    edge({kSilence.data(), {}, /*reset=*/true});
  }

  void edge(const InputPins& in) {
    const bool is_stalled = pins().valid && !in.ready && !in.reset;
    const auto offered = beat();
    model_->edge(in);
    rtl_->edge(in);
    if (is_stalled) {
      ASSERT_EQ(beat(), offered) << "the beat changes in a stall, at clock " << clock_;
    }
    lockstep_.after_edge(clock_++);
  }

  const OutputPins& pins() const { return rtl_->probe().pins; }
  std::uint64_t mismatches() { return lockstep_.finish().count; }

 private:
  std::tuple<bool, bool, bool, std::uint32_t, Bins> beat() const {
    const OutputPins& out = pins();
    return {
        out.valid, out.last, out.overflow, out.index, {out.bins.data(), out.bins.data() + lanes_}};
  }

  std::unique_ptr<SteppedModel> model_;
  std::unique_ptr<SteppedModel> rtl_;
  int lanes_;
  Lockstep lockstep_;
  std::uint64_t clock_ = 0;
};

std::vector<Sample> random_samples(std::size_t count, std::uint64_t below) {
  Random random(1, Random::kSignal);
  std::vector<Sample> samples(count);
  for (Sample& sample : samples) sample = random.pair_below(below);
  return samples;
}

constexpr std::size_t kStretch = 512;

/// Stretches of quiet noise, of loud noise, and of two corners of full scale, so that some frames
/// overflow and others do not.
std::vector<Sample> stretches(int bits) {
  const std::int64_t half = std::int64_t{1} << (bits - 1);
  std::vector<Sample> samples = random_samples(4 * kStretch, 2 * half);
  for (std::size_t n = 0; n < samples.size(); ++n) {
    const auto level = [&](std::int32_t drawn, std::int64_t corner) {
      const std::int64_t noise = static_cast<std::uint32_t>(drawn) - half;
      return static_cast<std::int32_t>(
          std::array{noise / 64, noise, corner, noise < 0 ? -half : half - 1}[n / kStretch]);
    };
    samples[n] = {level(samples[n].re, -half), level(samples[n].im, half - 1)};
  }
  return samples;
}

}  // namespace

void expect_any_gap_between_frames(const std::string& core) {
  const auto design = design_of(core);
  const StreamFormat format = design->format();
  const std::size_t size = format.first_frame().samples;
  const std::size_t lanes = format.ports.lanes;
  const std::size_t beats = format.input_beats();
  const std::vector<Sample> samples = random_samples(2 * size, 20000);
  const auto reference = design->reference();
  Bins golden(size);
  Bins expected;
  for (const std::size_t frame : {0, 1}) {
    const FrameInput input = {frame, format.first_frame(), &samples[frame * size]};
    reference->golden(input, golden.data());
    for (const std::uint32_t bin : reference->schedule(input).bins) expected.push_back(golden[bin]);
  }

  ModelAndRtl twins(*design);
  for (const std::size_t gap :
       std::vector<std::size_t>{0, 1, beats / 2, beats - 1, beats, beats + 1}) {
    Bins received;
    std::size_t next = 0;
    std::size_t waited = 0;
    for (std::uint64_t left = 4 * format.patience; received.size() < expected.size(); --left) {
      ASSERT_GT(left, 0U) << "the core hangs";
      const OutputPins& out = twins.pins();
      const bool offers = next < 2 * beats && (next != beats || waited >= gap);
      const InputPins in = {&samples[next % (2 * beats) * lanes],
                            {},
                            false,
                            offers,
                            (next + 1) % beats == 0,
                            true,
                            0,
                            &format.first_frame()};
      if (out.ready) ++(offers ? next : waited);
      if (out.valid) received.insert(received.end(), out.bins.data(), out.bins.data() + lanes);
      twins.edge(in);
    }
    EXPECT_EQ(received, expected) << "a gap of " << gap;
  }
  EXPECT_EQ(twins.mismatches(), 0U);
}

void expect_lockstep_under_random_pins(const std::string& core, int clocks,
                                       const std::map<std::string, int>& events) {
  const auto design = design_of(core);
  const PortWidths ports = design->format().ports;
  const std::vector<FrameSettings> plan = design->format().plan;
  const std::vector<Sample> samples = stretches(ports.input_bits);
  const double changes = 0.5 / static_cast<double>(design->format().input_beats());
  const double resets = 0.1 / static_cast<double>(design->format().input_beats());
  ModelAndRtl twins(*design);
  Random random(2, Random::kGaps);
  std::map<std::string, int> seen;
  std::size_t stretch = 0;
  for (int clock = 0; clock < clocks; ++clock) {
    const OutputPins& out = twins.pins();
    const TableWrite write = {
        random.below(power_of_two(ports.cfg_data_bits)),
        static_cast<std::uint32_t>(random.below(power_of_two(ports.cfg_address_bits))),
        random.chance(0.5), random.chance(0.05)};
    // In every second stretch of clocks there is none, so that the pipeline fills.
    const bool reset = random.chance(resets) && clock / 2000 % 2 == 0;
    // The bits that are cleared would make nearly every word a bad one.
    FrameSettings frame;
    if (ports.settings_bits > 0)
      frame.word = random.next() & (random.chance(0.1) ? ~0ULL : 0xffff'ff27'000d'000d);
    if (plan.size() > 1 && random.chance(0.8)) frame = plan[random.below(plan.size())];
    if (out.settings_error) ++seen["bad settings"];
    if (out.tlast_error) ++seen["wrong tlast"];
    if (out.valid && !out.ready) ++seen["stall"];
    if (out.valid && out.last) ++seen["last beat"];
    if (write.valid && !out.cfg_ready) ++seen["refused write"];
    if (reset) ++seen[out.valid ? "giving" : out.ready ? "taking" : "computing"];
    if (random.chance(changes)) stretch = random.below(4);
    // At times the sink holds a beat up for longer than a small frame takes to come in.
    const bool ready = random.chance(clock / 500 % 3 == 2 ? 0.03 : 0.7);
    const auto keep = static_cast<std::uint16_t>(random.chance(0.1) ? random.next() : 0xffff);
    twins.edge({&samples[stretch * kStretch + random.below(kStretch - kMaxLanes)], write, reset,
                random.chance(0.8), random.chance(0.05), ready,
                static_cast<std::uint16_t>(ports.has_keep ? keep % (1 << ports.lanes) : 0),
                &frame});
  }
  EXPECT_EQ(twins.mismatches(), 0U);
  for (const auto& [event, least] : events) EXPECT_GE(seen[event], least) << event;
}

}  // namespace fftsim::tb
