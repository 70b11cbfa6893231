// No result depends on the threads, on the slices or on the vector unit.
#include "sim/commands/run/replay.h"
#include "sim/commands/run/run.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class Threads : public ProgramTest {
 protected:
  struct Results {
    Json report;
    std::string files;
    int slices;
  };

  Results results_of(const std::string& arguments, int threads,
                     const std::string& vectors = "") const {
    const ToolResult ran =
        fftsim("run " + arguments + " --json --output out.npy --save-input in.npy " +
                   "--frame-log log.csv --threads " + std::to_string(threads),
               {"FFTSIM_VECTORS=" + vectors});
    EXPECT_EQ(ran.status, 0) << arguments << ": " << ran.errors;
    Json report = Json::parse(ran.output);
    const int slices = report["speed"]["slices"];
    report.erase("speed");
    report["config"].erase("threads");
    return {report, read("out.npy") + read("in.npy") + read("log.csv"), slices};
  }

  /// Returns the slices of a run on three threads.
  int expect_the_same(const std::string& arguments, const std::string& vectors = "") const {
    const Results one = results_of(arguments, 1, vectors);
    const Results three = results_of(arguments, 3);
    EXPECT_EQ(one.slices, 1);
    EXPECT_EQ(one.report, three.report) << arguments;
    EXPECT_TRUE(one.files == three.files) << arguments;
    return three.slices;
  }
};

using ThreadsSlow = Threads;

TEST_F(Threads, ALongRunIsSlicedAndGivesTheSame) {
  EXPECT_EQ(expect_the_same("parallel --engine fast --size 16 --frames 8300"), 2);
}

TEST_F(ThreadsSlow, EveryCoreGivesTheSameInSlicesAsOnOneThreadWithoutVectors) {
  for (const std::string core :
       {"parallel --frames 17000 --signal extremes",
        "parallel --size 1024 --lanes 2 --sequential-output --frames 900",
        ("parallel --size 256 --lanes 16 --data-bits 24 --twiddle-bits 24 --twiddles mirrored "
         "--frames 4500"),
        "filter --frames 15000 --signal qam:16",
        "filter --size 256 --lanes 4 --data-bits 24 --frames 3600",
        "sdf --frames 900 --signal tone:3.3",
        "sdf --size 64 --lanes 4 --prefix 16 --inverse --frames 8000",
        "sdf --size 256 --lanes 8 --scaling block --frames 3600", "prime --frames 29000",
        "real-factor --size 16 --frames 57000", "multidim --scaling none --frames 3600",
        "mixed-radix --size 60 --frames 15000"}) {
    EXPECT_GE(expect_the_same(core + " --engine fast", "none"), 7) << core;
  }
}

TEST_F(ThreadsSlow, TheRtlIsSlicedToo) {
  EXPECT_GE(expect_the_same("parallel --engine rtl --frames 15000", "avx2"), 7);
}

TEST_F(ThreadsSlow, TheRunMayEndAnywhereAroundASeam) {
  for (const int frames : {2047, 2048, 2049, 2055, 2056, 2057, 2060, 4096, 4104, 4105})
    EXPECT_EQ(expect_the_same("parallel --engine fast --frames " + std::to_string(frames)),
              1 + (frames > 2056 ? 1 : 0) + (frames > 4104 ? 1 : 0))
        << frames;
}

TEST_F(ThreadsSlow, WhatGoesByTheClockStaysInOneSlice) {
  for (const std::string options :
       {"--engine fast --input-gaps 0.2 --output-stalls 0.2", "--engine fast --reset-at 30000",
        "--engine fast --reconfigure 3000:natural", "--engine fast --toggles toggles.csv",
        "--engine systemc", "--engine golden --signal extremes"}) {
    EXPECT_EQ(expect_the_same("parallel --frames 5000 " + options, "none"), 1) << options;
  }
}

TEST_F(ThreadsSlow, EveryCoreGivesTheSameWhenItsTogglesAreReplayed) {
  write("plan.csv", "size,inverse\n64,0\n256,1\n16,0\n");
  for (const std::string core :
       {"parallel --frames 3000 --hot 5 --reset-at 5000", "filter --frames 2000",
        "sdf --frames 100", "sdf --size 256 --runtime --plan plan.csv --frames 900",
        "prime --frames 3000", "real-factor --frames 300 --hot 3",
        "multidim --frames 200 --reset-at 20000", "mixed-radix --size 60 --frames 2000"}) {
    EXPECT_EQ(expect_the_same(core + " --engine fast --input-gaps 0.3 --output-stalls 0.1"), 1);
  }
}

TEST_F(ThreadsSlow, TheRtlOfACosimTrailsAndGivesTheSame) {
  for (const Core& core : cores())
    expect_the_same(core.name + " --frames 20 --input-gaps 0.2 --output-stalls 0.2 --reset-at 50");
}

TEST_F(ThreadsSlow, AnInjectedFaultIsFoundAlikeWhereTheRtlTrails) {
  const auto mismatches = [this](const std::string& threads) {
    const ToolResult ran =
        fftsim("run parallel --frames 500 --inject reorder1:3000 --json --threads " + threads);
    EXPECT_EQ(ran.status, 1) << ran.errors;
    Json report = Json::parse(ran.output);
    report.erase("speed");
    report["config"].erase("threads");
    return report;
  };
  EXPECT_EQ(mismatches("2"), mismatches("1"));
}

TEST(Replay, AHelperCountsWhatTheEnginesThreadWould) {
  const auto design = design_of("parallel --size 16 --lanes 8");
  const auto model = design->fast_model();
  const std::vector<BlockState>& blocks = model->probe().blocks;
  const std::uint64_t stretch = Replay::stretch_for(*model, 8);
  ToggleMeter alone(blocks);
  ToggleMeter shared(blocks);
  std::array<Sample, 8> samples = {};
  InputPins pins;
  pins.samples = samples.data();
  Crew crew(2);
  Replay replay(
      *model, shared, pins, 8, [&] { return design->fast_model(); }, crew);

  const std::array<Observer*, 2> observers = {&alone, &replay};
  for (Observer* observer : observers) observer->start();
  Random random(1, Random::kSignal);
  for (std::uint64_t clock = 0; clock < 5 * stretch / 2; ++clock) {
    model->edge(pins);
    for (Sample& sample : samples) sample = random.pair_below(1 + clock);
    pins.valid = random.below(4) != 0;
    pins.ready = random.below(4) != 0;
    for (Observer* observer : observers) {
      observer->after_edge(clock);
      if (clock == stretch + 9) observer->mark_reset();
      if (clock > stretch + 9 && (clock + 1) % (stretch / 4) == 0) observer->mark_frame(clock);
    }
  }

  const ToggleTally tally = replay.finish();
  const ToggleTally expected = alone.tally();
  EXPECT_EQ(replay.replayed_clocks(), 3 * stretch / 2);
  EXPECT_EQ(tally.columns, expected.columns);
  EXPECT_EQ(tally.at_reset, expected.at_reset);
  EXPECT_EQ(tally.peak.clock, expected.peak.clock);
  EXPECT_EQ(tally.first_mark.value().columns, expected.first_mark.value().columns);
  EXPECT_EQ(tally.last_mark.value().columns, expected.last_mark.value().columns);
}

TEST_F(ThreadsSlow, AFaultLateInAFileIsNamedAlike) {
  std::string text;
  for (int line = 0; line < 600000; ++line) text += line == 500000 ? "1 x\n" : "1 2\n";
  write("late.txt", text);
  for (const std::string options : {"--threads 1", "--threads 3", "--threads 3 --input-gaps 0.1"})
    expect_refusal("run parallel --engine fast --input late.txt --output out.txt " + options,
                   "late.txt:500001");
}

TEST_F(Threads, BadCountsAreRefused) {
  expect_refusal("run parallel --threads 0", "--threads");
  expect_refusal("run parallel --threads 2 --one-thread", "not both");
}

/// What a device that only delays its samples does on seeing a rare one.
enum class Quirk { kNone, kRemembersIt, kSpoilsIt, kFlagsAnError, kHangs };

class Delay : public SteppedModel {
 public:
  explicit Delay(Quirk quirk) : quirk_(quirk) {
    RegisterList list;
    list.add("re_q", probe_.pins.bins[0].re, 16);
    list.add("im_q", probe_.pins.bins[0].im, 16);
    list.add("step_q", step_, 4);
    list.add("seen_q", seen_);
    probe_.name = "fast";
    probe_.blocks = {{"delay", list}};
  }

  void edge(const InputPins& in) override {
    OutputPins& out = probe_.pins;
    const Sample sample = in.samples[0];
    const bool is_rare = in.valid && sample.re == 12345 && sample.im % 16 == 13;
    seen_ = !in.reset &&
            (seen_ || (is_rare && (quirk_ == Quirk::kRemembersIt || quirk_ == Quirk::kHangs)));
    out.ready = !(seen_ && quirk_ == Quirk::kHangs);
    out.valid = in.valid && out.ready;
    out.bins[0] = {sample.re + (is_rare && quirk_ == Quirk::kSpoilsIt ? 1 : 0), sample.im};
    out.tlast_error = is_rare && quirk_ == Quirk::kFlagsAnError;
    out.index = step_;
    out.last = in.last;
    step_ = in.reset ? 0 : (step_ + (in.valid ? 1 : 0)) % 16;
  }

 private:
  Quirk quirk_;
  std::uint32_t step_ = 0;
  bool seen_ = false;
};

class Identity : public Reference {
 public:
  Identity() {
    for (std::uint32_t n = 0; n < 16; ++n) schedule_.bins.push_back(n);
    schedule_.indices = schedule_.bins;
  }

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    for (int n = 0; n < 16; ++n) bins[n] = {frame.samples[n].re, frame.samples[n].im};
    return {};
  }
  Exact exact(const FrameInput& frame, DftMaker /*make_dft*/) override {
    for (int n = 0; n < 16; ++n)
      exact_[n] = std::complex<double>(frame.samples[n].re, frame.samples[n].im);
    return {exact_.data(), 1, {1, 0}};
  }
  const Schedule& schedule(const FrameInput& /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return tally_; }
  double coefficient_noise() const override { return 0; }

 private:
  Spectrum exact_ = Spectrum(16);
  Schedule schedule_;
  Tally tally_;
};

struct DelayDesign : Design {
  std::string title() const override { return "delay"; }
  Json config() const override { return {}; }
  StreamFormat format() const override {
    return {{1, 16, 16, 4}, {FrameSettings::of_size(16)}, {}, {}, 100};
  }
  std::unique_ptr<Reference> reference() const override { return std::make_unique<Identity>(); }
  std::unique_ptr<SteppedModel> fast_model() const override {
    return std::make_unique<Delay>(quirk);
  }
  RtlTop rtl() const override { return {}; }

  Quirk quirk = Quirk::kNone;
};

/// Runs ten chunks on three threads, which must give what one thread does.
RunResult run_delay(Quirk quirk) {
  DelayDesign design;
  design.quirk = quirk;
  RunSettings settings;
  settings.engine = EngineKind::kFast;
  settings.stimulus.frames = 10 * 8192;
  OutputFiles none;
  settings.threads = 1;
  const RunResult one = fftsim::run(design, settings, none);
  settings.threads = 3;
  RunResult three = fftsim::run(design, settings, none);

  EXPECT_EQ(one.failures, three.failures);
  EXPECT_EQ(one.clocks, three.clocks);
  EXPECT_EQ(one.findings.frames, three.findings.frames);
  EXPECT_EQ(one.findings.mismatches.count, three.findings.mismatches.count);
  EXPECT_EQ(one.times.first_out.sum, three.times.first_out.sum);
  EXPECT_EQ(one.times.frame_interval.sum, three.times.frame_interval.sum);
  EXPECT_EQ(one.toggles->total, three.toggles->total);
  EXPECT_EQ(one.toggles->columns[0].per_frame, three.toggles->columns[0].per_frame);
  return three;
}

TEST(SeamsSlow, ACoreThatRemembersEndsTheSlices) {
  EXPECT_EQ(run_delay(Quirk::kNone).slices, 10U);
  const RunResult result = run_delay(Quirk::kRemembersIt);
  EXPECT_TRUE(result.passed());
  EXPECT_GT(result.slices, 1U) << "the rare sample is to come after a seam";
  EXPECT_LT(result.slices, 10U);
}

TEST(SeamsSlow, AFaultInALaterSliceHasItsTrueClock) {
  for (const Quirk quirk : {Quirk::kSpoilsIt, Quirk::kFlagsAnError, Quirk::kHangs}) {
    const RunResult result = run_delay(quirk);
    EXPECT_GT(result.first_mismatch().value().clock, 16U * (8192 + 8));
    EXPECT_GT(result.slices, 1U);
  }
}

}  // namespace
}  // namespace fftsim::tb
