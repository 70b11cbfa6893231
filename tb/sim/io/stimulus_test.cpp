#include <algorithm>
#include <cmath>

#include "tb/support/input_fixture.h"

namespace fftsim::tb {
namespace {

using Scale = InputTest;
using Framing = InputTest;
using Signal = ProgramTest;

TEST_F(Scale, WholeNumbersAreTakenAsTheyAreAndFractionsRoundToEven) {
  EXPECT_EQ(samples_of("in.txt", "32767 -32768\n"), (Bins{{32767, -32768}}));
  EXPECT_EQ(samples_of("in.txt", "0.3125 0.4375\n1 -1\n", "--data-bits 4"),
            (Bins{{2, 4}, {7, -8}}));
  EXPECT_EQ(last_report["input"]["clipped"], 1);
  EXPECT_EQ(last_report["input"]["read_as"], "text, fractions");
}

TEST_F(Scale, OnlyOnesGetAWarning) {
  EXPECT_EQ(samples_of("in.txt", "1 0\n-1 1\n"), (Bins{{1, 0}, {-1, 1}}));
  EXPECT_THAT(last_report["warnings"][0].get<std::string>(), HasSubstr("--full-scale 1"));
}

TEST_F(Scale, FullScaleMapsAValueOrThePeak) {
  EXPECT_EQ(samples_of("in.txt", "2.5 -10\n", "--full-scale 10"), (Bins{{8192, -32768}}));
  EXPECT_EQ(samples_of("in.txt", "2.5 -10\n", "--full-scale auto"), (Bins{{4096, -16384}}));
}

TEST_F(Scale, AValueThatFitsNoRuleIsRefusedAtItsLine) {
  expect_unreadable(
      "in.txt", "5 6\n40000 0\n",
      "in.txt:2: 40000 does not fit 16 bits; use --data-bits 17 or --full-scale 65536");
  expect_unreadable("in.txt", "32768 0\n", "--data-bits 17");
  expect_unreadable("in.txt", "0.5 0\n0 0\n2.5 0\n", "in.txt:3: with 2.5, the values are neither");
  expect_unreadable("in.txt", "5 0\n11 0\n", "in.txt:2: 11 is beyond the full scale of 10",
                    "--full-scale 10");
}

TEST_F(Scale, TheFirst65536SamplesDecide) {
  std::string integers;
  for (int line = 0; line < 65536; ++line) integers += "2\n";
  expect_unreadable("in.txt", integers + "0.5\n", "in.txt:65537: 0.5 is not whole");
}

std::string ramp(int count) {
  std::string text;
  for (int n = 1; n <= count; ++n) text += std::to_string(n) + "\n";
  return text;
}

TEST_F(Framing, SkipAndHopChooseTheFirstSampleOfEachFrame) {
  write("in.txt", ramp(40));
  const auto starts = [&](const std::string& options) {
    const Bins samples = input_of(kCore + ("in.txt " + options));
    std::vector<std::int64_t> firsts;
    for (std::size_t i = 0; i < samples.size(); i += 16) firsts.push_back(samples[i].re);
    firsts.push_back(samples.back().re);
    return firsts;
  };
  EXPECT_THAT(starts(""), ElementsAre(1, 17, 33, 0));
  EXPECT_THAT(starts("--skip 8"), ElementsAre(9, 25, 40));
  EXPECT_THAT(starts("--hop 8"), ElementsAre(1, 9, 17, 25, 40));
  EXPECT_THAT(starts("--hop 20"), ElementsAre(1, 21, 36));
  EXPECT_THAT(starts("--skip 1 --hop 1 --frames 2"), ElementsAre(2, 3, 18));
  expect_refusal(std::string("run ") + kCore + "in.txt --skip 40",
                 "it has 40 samples, and --skip 40 leaves none");
  EXPECT_THAT(fftsim(std::string("run ") + kCore + "in.txt --frames 9").errors,
              HasSubstr("ends after 3 of the 9 frames"));
}

TEST_F(Framing, APipeIsAsGoodAsAFileEvenWhenItIsReadTwice) {
  write("in.txt", ramp(100));
  const Bins from_file = output_of(kCore + std::string("in.txt --full-scale auto"));
  const ToolResult result =
      shell(R"(cat in.txt | "$0" run parallel --engine fast --size 16 --input - \
                                     --full-scale auto --reset-at 5 --output piped.txt)");
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_EQ(read_samples("piped.txt"), from_file);
}

const std::string kSignal = "parallel --engine fast --frames 2 --signal ";

TEST_F(Signal, NoiseIsUniformAndDependsOnlyOnItsSeed) {
  const Bins noise = input_of("parallel --engine fast --data-bits 4 --frames 100");
  std::map<std::int64_t, int> counts;
  for (const Bin& sample : noise) ++counts[sample.re], ++counts[sample.im];
  ASSERT_EQ(counts.size(), 9U) << "from -4 to 4";
  for (const auto& [value, count] : counts) EXPECT_NEAR(count, 12800 / 9.0, 120) << value;
  EXPECT_EQ(input_of(kSignal + "noise --input-gaps 0.5 --lanes 2"), input_of(kSignal + "noise"));
  EXPECT_NE(input_of(kSignal + "noise --seed 2"), input_of(kSignal + "noise"));
}

TEST_F(Signal, EachHasTheSpectrumOfItsName) {
  const auto magnitudes = [&](const std::string& signal) {
    const Bins bins = output_of(kSignal + signal);
    std::vector<double> sizes;
    for (int k = 64; k < 128; ++k) sizes.push_back(std::hypot(bins[k].re, bins[k].im));
    return sizes;
  };
  EXPECT_THAT(magnitudes("impulse"), testing::Each(256));
  EXPECT_THAT(magnitudes("chirp"), testing::Each(testing::DoubleNear(2048, 1.5)));
  EXPECT_EQ(magnitudes("dc --amplitude 0.25")[0], 8192);
  EXPECT_NEAR(magnitudes("tone:-3")[61], 16384, 1);
  const std::vector<double> ofdm = magnitudes("ofdm");
  for (int k = 0; k < 64; ++k) EXPECT_EQ(ofdm[k] > 400, (k >= 1 && k <= 26) || k >= 38) << k;
}

TEST_F(Signal, AFractionalToneRunsOnAcrossFrames) {
  EXPECT_EQ(input_of(kSignal + "tone:2.25")[64], (Bin{0, 16384}));
}

}  // namespace
}  // namespace fftsim::tb
