// Frames that differ in length and scale, through the whole harness.

#include "sim/base/text.h"
#include "sim/commands/run/run.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

constexpr std::uint64_t kThinkingClocks = 3;

/// What the test device computes: the frame backwards, shifted right as its settings say, and by
/// one more bit, which it reports as its exponent, if its first sample is negative.
int exponent_of(const Sample* samples) { return samples[0].re < 0 ? 1 : 0; }

/// It takes one frame, thinks, and gives that frame, before it takes the next.
class Reverser : public CopyableModel {
 public:
  explicit Reverser(bool obeys_shifts) : obeys_shifts_(obeys_shifts) { probe_.name = "fast"; }

  void edge(const InputPins& in) override {
    OutputPins& out = probe_.pins;
    if (in.reset || (out.valid && in.ready && out.last)) {
      out = {};
      stored_.clear();
      thinking_ = 0;
    } else if (out.valid && in.ready) {
      ++out.index;
      stored_.pop_back();
    } else if (out.ready && in.valid) {
      take(in);
    }
    if (thinking_ > 0 && --thinking_ == 0) out.valid = true;
    out.ready = !out.valid && thinking_ == 0;
    if (!out.valid) return;
    out.exponent = static_cast<std::int8_t>(stored_[0].re < 0 ? 1 : 0);
    out.bins[0] = {stored_.back().re >> (shift_ + out.exponent),
                   stored_.back().im >> (shift_ + out.exponent)};
    out.last = stored_.size() == 1;
  }

  void copy_state(const Model& model) override {
    const auto& other = dynamic_cast<const Reverser&>(model);
    probe_.pins = other.probe_.pins;
    stored_ = other.stored_;
    shift_ = other.shift_;
    thinking_ = other.thinking_;
  }

 private:
  void take(const InputPins& in) {
    if (stored_.empty() && obeys_shifts_) shift_ = static_cast<int>(in.settings->word);
    stored_.push_back(in.samples[0]);
    if (in.last) thinking_ = kThinkingClocks + 1;
  }

  bool obeys_shifts_;
  std::vector<Sample> stored_;
  int shift_ = 0;
  std::uint64_t thinking_ = 0;
};

class Reversal : public Reference {
 public:
  Outcome golden(const FrameInput& frame, Bin* bins) override {
    const int exponent = exponent_of(frame.samples);
    const double divisor = std::ldexp(frame.settings.scale, exponent);
    for (std::size_t n = 0; n < frame.settings.size; ++n) {
      const Sample& sample = frame.samples[frame.settings.size - 1 - n];
      bins[n] = {std::llround(std::floor(sample.re / divisor)),
                 std::llround(std::floor(sample.im / divisor))};
    }
    return {false, exponent};
  }
  Exact exact(const FrameInput& frame, DftMaker /*make_dft*/) override {
    exact_.clear();
    for (std::size_t n = frame.settings.size; n-- > 0;)
      exact_.emplace_back(frame.samples[n].re, frame.samples[n].im);
    return {exact_.data(), 1, {1, 0}};
  }
  const Schedule& schedule(const FrameInput& frame) override {
    for (std::uint32_t n = schedule_.bins.size(); n < frame.settings.size; ++n)
      schedule_.bins.push_back(n);
    schedule_.indices = schedule_.bins;
    return schedule_;
  }
  const Tally& tally() const override { return tally_; }
  double coefficient_noise() const override { return 0; }

 private:
  Spectrum exact_;
  Schedule schedule_;
  Tally tally_;
};

struct ReverserDesign : Design {
  std::string title() const override { return "reverser"; }
  Json config() const override { return {}; }
  StreamFormat format() const override {
    StreamFormat format = {{1, 16, 16, 13}, {}, {}, {}, 100};
    for (const auto& [size, shift] : {std::pair{5, 1}, {5000, 8}, {64, 4}}) {
      format.plan.push_back(FrameSettings::of_size(size, 1 << shift));
      format.plan.back().word = shift;
    }
    return format;
  }
  std::unique_ptr<Reference> reference() const override { return std::make_unique<Reversal>(); }
  std::unique_ptr<SteppedModel> fast_model() const override {
    return std::make_unique<Reverser>(obeys_shifts);
  }
  RtlTop rtl() const override { return {}; }

  bool obeys_shifts = true;
};

class FramePlan : public ProgramTest {
 protected:
  RunResult run_plan(const TrafficSettings& traffic) const {
    RunSettings settings;
    settings.engine = EngineKind::kFast;
    settings.traffic = traffic;
    settings.stimulus.frames = 12;
    settings.frame_paths = {path("out.txt"), path("in.txt"), path("log.csv")};
    OutputFiles files;
    RunResult result = fftsim::run(design_, settings, files);
    files.publish();
    return result;
  }

  ReverserDesign design_;
};

TEST_F(FramePlan, EachFrameHasItsOwnLengthScaleAccuracyAndLatency) {
  const RunResult result = run_plan({});
  EXPECT_THAT(result.failures, IsEmpty());
  const Bins inputs = read_samples("in.txt");
  const Bins outputs = read_samples("out.txt");
  ASSERT_EQ(inputs.size(), 4U * (5 + 5000 + 64));
  ASSERT_EQ(outputs.size(), inputs.size());

  const std::vector<std::string> lines = split(read("log.csv"), '\n');
  std::size_t first = 0;
  std::uint64_t clock = 0;
  int exponents = 0;
  for (std::size_t frame = 0; frame < 12; ++frame) {
    const std::size_t size = std::array{5, 5000, 64}[frame % 3];
    const int exponent = inputs[first].re < 0 ? 1 : 0;
    const double scale = std::array{2, 256, 16}[frame % 3] << exponent;
    double signal = 0;
    double error = 0;
    for (std::size_t n = 0; n < size; ++n) {
      const std::complex<double> sent(inputs[first + size - 1 - n].re,
                                      inputs[first + size - 1 - n].im);
      signal += std::norm(sent);
      error += std::norm(
          std::complex<double>(outputs[first + n].re, outputs[first + n].im) * scale - sent);
    }
    EXPECT_EQ(lines[frame + 1],
              fmt::format("{},{},0,{},0,{},{},{:.4f}", frame, size, scale, clock,
                          clock + size + kThinkingClocks, 10 * std::log10(signal / error)));
    first += size;
    clock += 2 * size + kThinkingClocks;
    exponents += exponent;
  }
  EXPECT_TRUE(exponents > 0 && exponents < 12);
  EXPECT_EQ(result.clocks, clock);
  EXPECT_EQ(result.times.first_out.least, 5 + kThinkingClocks);
  EXPECT_EQ(result.times.last_out.most, 2 * 5000 + kThinkingClocks - 1);
}

TEST_F(FramePlan, GapsStallsAndAResetChangeNoOutput) {
  const std::uint64_t smooth_clocks = run_plan({}).clocks;
  const std::string smooth = read("out.txt");
  const RunResult rough = run_plan({0.3, 0.3, 7, 6000});
  EXPECT_THAT(rough.failures, IsEmpty());
  EXPECT_GT(rough.clocks, 6000 + 1.3 * smooth_clocks);
  EXPECT_EQ(read("out.txt"), smooth);
}

TEST_F(FramePlan, ADeviceThatIgnoresAFramesSettingsFails) {
  design_.obeys_shifts = false;
  EXPECT_THAT(run_plan({}).failures, ElementsAre(HasSubstr("m_axis_tdata")));
}

}  // namespace
}  // namespace fftsim::tb
