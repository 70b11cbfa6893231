// What fails a comparison, and what only warns.
#include <fmt/format.h>

#include "tb/sim/commands/compare/compare_fixture.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

using Judging = Compare;
using JudgingSlow = Compare;

TEST_F(Judging, OneWrongFrameOrValueFailsHoweverLongTheFile) {
  const Bins input = noise(16 * 3000);
  const Bins right = TheirFft()(input);
  EXPECT_THAT(compare(input, right)["faults"], IsEmpty());
  for_all(12, [&] {
    Bins output = right;
    const std::size_t frame = pick(0, 2999);
    const std::size_t bin = pick(0, 15);
    if (pick(0, 1) == 0) {
      std::copy_n(noise(16, 7).begin(), 16, &output[16 * frame]);
    } else {
      output[16 * frame + bin].im ^= 1 << pick(6, 14);
    }
    const Json json = compare(input, output, "--size 16", 1);
    RC_ASSERT(json["failures"].dump().find(fmt::format("first frame {}", frame)) !=
              std::string::npos);
  });
}

TEST_F(Judging, FilesShowTheKindOfTheirFault) {
  const std::vector<std::string> kinds =
      words("timing delay sign sign bin-bias twiddle overflow noise");
  Dice dice;
  for (std::size_t turn = 0; turn < 2 * kinds.size(); ++turn) {
    const std::size_t fault = turn % kinds.size();
    const std::size_t size = 8 << dice(0, 3);
    const std::size_t amount = dice(1, 2);
    const Bins input = noise(size * 12, dice(1, 1000));
    Bins taken = input;
    if (fault == 1) std::rotate(taken.begin(), taken.end() - static_cast<int>(amount), taken.end());
    for (Bin& sample : taken)
      sample = fault == 2 ? Bin{sample.re & 0xffff, sample.im & 0xffff} : sample;
    const Bins right = TheirFft{size, {}, false, false, static_cast<double>(size)}(taken);
    Bins output = right;
    for (std::size_t i = 0; i < output.size(); ++i) {
      const std::size_t bin = i % size;
      if (fault == 0) output[i] = bin < amount ? Bin() : right[i - amount];
      if (fault == 3) output[i] = {(right[i].re & 0xffff) >> 1, (right[i].im & 0xffff) >> 1};
      if (fault == 4 && bin == amount) output[i].im += 900;
      if (fault == 5 && bin == amount) output[i] = {right[i].im, -right[i].re};
      if (fault == 6 && i / size % 5 == 2 && bin % 4 == amount) output[i].re += 2048;
      if (fault == 7 && i / size % 5 == 2 && bin == amount) output[i].re += 1500;
    }
    SCOPED_TRACE(fmt::format("fault {} by {} at {} points", fault, amount, size));
    const Json json = compare(input, output, fmt::format("--size {}", size), 1);
    std::vector<std::string> named;
    for (const Json& each : json["faults"]) {
      if (each["kind"] != "bias") named.push_back(each["kind"]);
    }
    EXPECT_THAT(named, ElementsAre(kinds[fault]));
  }
}

TEST_F(Judging, AStuckBinFailsEvenBesideAStrongTone) {
  for (const int tone : {0, 30000}) {
    Bins input = noise(256 * 20);
    for (Bin& sample : input) sample = {tone + sample.re / 8, sample.im / 8};
    Bins output = TheirFft{256, {}, false, false, 256}(input);
    for (std::size_t frame = 0; frame < 20; ++frame) output[256 * frame + 37] = {};
    const Json json = compare(input, output, "--size 256 --min-sqnr 10", 1);
    ASSERT_EQ(json["faults"].size(), 1U) << json["faults"];
    EXPECT_EQ(json["faults"][0]["kind"], "stuck");
    EXPECT_THAT(json["faults"][0]["text"].get<std::string>(), testing::EndsWith(": 37"));
  }
}

TEST_F(Judging, ALateSaturationWarnsAndALateWrapFails) {
  Bins input = noise(16 * 600);
  for (Bin& sample : input) sample = {sample.re / 64, sample.im / 64};
  std::fill_n(&input[16 * 599], 16, Bin{2500, 0});
  Bins output = TheirFft()(input);
  output[16 * 599].re = 2047;
  const Json saturated = compare(input, output);
  EXPECT_THAT(saturated["warnings"], ElementsAre("saturation: 1 value saturated at 12 bits"));
  output[16 * 599].re = 2500 - 4096;
  EXPECT_THAT(compare(input, output, "--size 16", 1)["failures"].dump(), HasSubstr("frame 599"));
  EXPECT_EQ(compare(input, output, "--size 16 --output-bits 12", 1)["faults"][0]["kind"],
            "wrap-around");
}

TEST_F(JudgingSlow, OurOwnCoresPassWithAnySignalWidthAndScaling) {
  for_all(60, [&] {
    const int size = 16 << 2 * pick(0, 3);
    const std::string core = fmt::format(
        "{} --size {} --engine fast --frames 30 --data-bits {} --twiddle-bits {} --guard-bits {} "
        "--scaling {} --rounding {} --signal {} --amplitude {}",
        "parallel --lanes " + pick(words("2 8")), size, pick(10, 20), pick(11, 18), pick(0, 3),
        pick(words("full none")), pick(words("convergent truncate")),
        pick(words("noise tone:3 tone:5.3 chirp qam:16 dc")), pick(words("0.5 0.2")));
    run(core + " --save-input in.txt --output out.txt");
    const ToolResult result = fftsim(fmt::format("compare in.txt out.txt --size {}", size));
    RC_LOG() << core << '\n' << result.errors;
    // A narrow output can be too faint to explain, but never has a fault.
    RC_ASSERT(result.status == 0 || result.errors.find("explains") != std::string::npos);
  });
}

TEST_F(Judging, QuietFramesOfAnOutputInOtherUnitsAreNoFault) {
  Bins input = noise(16 * 40);
  for (std::size_t i = 16 * 20; i < input.size(); ++i)
    input[i] = {input[i].re / 2000, input[i].im / 2000};
  std::string volts;
  for (const Bin& bin : TheirFft()(input))
    volts += fmt::format("{} {}\n", bin.re * 3e-4, bin.im * 3e-4);
  write_samples("in.txt", input);
  write("out.txt", volts);
  EXPECT_THAT(report("compare in.txt out.txt --size 16")["faults"], IsEmpty());
}

TEST_F(Judging, AGivenDirectionExchangesThePartsUnlessTheyAreNamed) {
  const Bins input = noise(64);
  const Bins output = TheirFft{16, {}, true, false, 1}(input);
  EXPECT_THAT(compare(input, output)["found"]["doubts"].dump(), HasSubstr("exchanged in both"));
  const Json exchanged = compare(input, output, "--size 16 --direction forward");
  EXPECT_EQ(exchanged["found"]["direction"], "forward");
  EXPECT_EQ(exchanged["found"]["exchanged_in_both"], true);
  EXPECT_EQ(exchanged["found"]["output_scale"], 16);
  EXPECT_LT(exchanged["accuracy"]["max_error_lsb"], 0.51);

  write("out.txt", "re im\n" + read("out.txt"));
  EXPECT_THAT(report("compare in.txt out.txt --size 16")["found"]["doubts"], IsEmpty());
  EXPECT_THAT(report("compare in.txt out.txt --size 16 --direction forward", 1)["failures"],
              ElementsAre("--direction is forward, but the transform is inverse"));
}

TEST_F(Judging, AnExchangeInBothKeepsAConjugatedOutputExplained) {
  const Bins input = noise(64);
  Bins output = TheirFft()(input);
  for (Bin& bin : output) bin.im = -bin.im;
  const Json json = compare(input, output, "--size 16 --direction inverse");
  EXPECT_EQ(json["found"]["conjugated"], true);
  EXPECT_GT(json["accuracy"]["sqnr_db"], 70);
}

}  // namespace
}  // namespace fftsim::tb
