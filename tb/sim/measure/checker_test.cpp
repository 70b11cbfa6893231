#include "sim/measure/checker.h"

#include <cmath>

#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

/// A core of two bins whose golden model is `error` away from its exact result, the input.
class Passing : public Reference {
 public:
  Passing(std::int64_t error, bool overflows) : error_(error), overflows_(overflows) {}

  Outcome golden(const FrameInput& frame, Bin* bins) override {
    const Sample* const samples = frame.samples;
    for (int i = 0; i < 2; ++i) bins[i] = {samples[i].re + error_, samples[i].im};
    return {overflows_};
  }
  Exact exact(const FrameInput& frame, DftMaker /*make_dft*/) override {
    const Sample* const samples = frame.samples;
    for (int i = 0; i < 2; ++i) exact_[i] = std::complex<double>(samples[i].re, samples[i].im);
    return {exact_.data(), 1, {1, 0.02}};
  }
  const Schedule& schedule(const FrameInput& /*frame*/) override { return schedule_; }
  const Tally& tally() const override { return tally_; }
  double coefficient_noise() const override { return 0; }

 private:
  std::int64_t error_;
  bool overflows_;
  std::array<std::complex<double>, 2> exact_;
  Schedule schedule_ = {{1, 0}, {1, 0}};
  Tally tally_;
};

Batch right_batch(std::int64_t error, bool overflow) {
  return {0,
          {{FrameSettings::of_size(2), true, 2, 2, 10}},
          {{30, 0}, {0, 40}},
          {},
          {{error, 40}, {30 + error, 0}},
          {{13, 1, false, false, 0, 0}, {15, 0, true, overflow, 0, 0}}};
}

struct Checked : Findings, FrameTimes {};

Checked check(const Batch& batch, std::int64_t error, bool overflows) {
  const StreamFormat format = {{1, 8, 8, 1}, {FrameSettings::of_size(2)}, {2}, {2}};
  OutputFiles none;
  FrameRecorder recorder({}, format, none);
  Checker checker(
      format, [&] { return std::make_unique<Passing>(error, overflows); }, recorder);
  checker.judge()()(batch)(/*clock_offset=*/0);
  return {checker.findings(), recorder.finish()};
}

TEST(Checker, PassesAndTimesARightFrame) {
  const Checked findings = check(right_batch(2, false), 2, false);
  EXPECT_EQ(findings.mismatches.count, 0U);
  EXPECT_FALSE(findings.excess) << "the bound is 1 + 0.02 * 50";
  EXPECT_EQ(findings.first_out.mean(), 3);
  EXPECT_EQ(findings.last_out.mean(), 5);
  EXPECT_NEAR(findings.accuracy.sqnr_db, 10 * std::log10(2500.0 / 8), 1e-9);
  EXPECT_EQ(findings.accuracy.mean_error_lsb, (Complex<double>{2, 0}));
}

TEST(Checker, AnErrorBeyondTheBoundFailsUnlessTheFrameOverflowed) {
  EXPECT_EQ(check(right_batch(3, false), 3, false).excess.value().error_lsb, 3);
  EXPECT_FALSE(check(right_batch(3, true), 3, true).excess);
}

TEST(Checker, EachPartOfABeatIsCompared) {
  const auto first_signal = [](const auto& spoil) {
    Batch batch = right_batch(0, false);
    spoil(batch);
    return check(batch, 0, false).mismatches.first.value().signal;
  };
  EXPECT_EQ(first_signal([](Batch& batch) { batch.bins[1].im = 1; }), "m_axis_tdata.im[0]");
  EXPECT_EQ(first_signal([](Batch& batch) { batch.beats[0].index = 0; }), "m_axis_tuser.index");
  EXPECT_EQ(first_signal([](Batch& batch) { batch.beats[0].exponent = 1; }),
            "m_axis_tuser.exponent");
  EXPECT_EQ(first_signal([](Batch& batch) { batch.beats[0].last = true; }), "m_axis_tlast");
  EXPECT_EQ(first_signal([](Batch& batch) { batch.beats[1].overflow = true; }),
            "m_axis_tuser.overflow");
}

TEST(AccuracyMeter, TheIdealRoundsToEvenAndSaturates) {
  AccuracyMeter meter(4);
  const Bins output = {{7, 2}, {1, 0}};
  const Spectrum exact = {{9, 2.5}, {0, 0}};
  meter.add(meter.measure(output.data(), exact.data(), 1, 2));
  const Accuracy accuracy = meter.result();
  EXPECT_NEAR(accuracy.ideal_sqnr_db, 10 * std::log10(87.25 / 4.25), 1e-9);
  EXPECT_NEAR(accuracy.sqnr_db, 10 * std::log10(87.25 / 5.25), 1e-9);
  SpectrumMeter spectrum(2, false);
  spectrum.add(output.data(), exact.data(), 1, 2);
  EXPECT_NEAR(spectrum.result().sfdr_db(), 10 * std::log10(87.25), 1e-9);
  EXPECT_EQ(accuracy.max_error_lsb, 2);
}

using Verdict = ProgramTest;

TEST_F(Verdict, MinSqnrAndFailOnOverflowAreChecks) {
  EXPECT_EQ(run("parallel --engine fast --min-sqnr 71 --fail-on-overflow")["verdict"], "pass");
  EXPECT_EQ(run("parallel --engine fast --min-sqnr 73", 1)["verdict"], "fail");
  EXPECT_EQ(run("parallel --engine fast --signal extremes")["verdict"], "pass");
  EXPECT_EQ(run("parallel --engine fast --signal extremes --fail-on-overflow", 1)["verdict"],
            "fail");
}

TEST_F(Verdict, TheSummarySaysWhenTwiddlePrecisionIsTheLimit) {
  const std::string hint = "twiddle precision is the limit";
  EXPECT_THAT(fftsim("run parallel --engine fast --twiddle-bits 8").output, HasSubstr(hint));
  EXPECT_THAT(fftsim("run parallel --engine fast").output, testing::Not(HasSubstr(hint)));
  EXPECT_THAT(fftsim("run parallel --engine fast --lanes 2 --guard-bits 0").output,
              testing::Not(HasSubstr(hint)));
}

TEST_F(Verdict, OnlyAToneHasAnSfdr) {
  EXPECT_GT(run("parallel --engine fast --signal tone:5.25")["accuracy"]["sfdr_db"], 80);
  EXPECT_LT(run("parallel --engine fast --signal tone:5 --twiddle-bits 6")["accuracy"]["sfdr_db"],
            50);
  EXPECT_FALSE(run("parallel --engine fast")["accuracy"].contains("sfdr_db"));
}

}  // namespace
}  // namespace fftsim::tb
