#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "tb/sim/commands/compare/compare_fixture.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

TEST_F(Compare, AnotherCoresVectorsHaveTheirKnownScaleAndSqnr) {
  if (!link_data()) return;
  for (const auto& [pair, direction, sqnr] :
       {std::tuple(4, "undetermined", 76.0), std::tuple(5, "forward", 84.3)}) {
    const Json json = report(fmt::format(
        "compare data/r22sdf/fft_64/input{0}.txt data/r22sdf/fft_64/output{0}.txt --size 64",
        pair));
    EXPECT_EQ(json["found"]["order"], "natural");
    EXPECT_EQ(json["found"]["direction"], direction);
    EXPECT_EQ(json["found"]["swapped"], false);
    EXPECT_EQ(json["found"]["output_scale"], 64);
    EXPECT_NEAR(json["accuracy"]["sqnr_db"], sqnr, 0.05);
  }
}

TEST_F(Compare, FindsAnyNamedOrderDirectionExchangeScaleAndSkip) {
  const std::map<std::string, std::vector<std::size_t>> orders = {
      {"natural", {}},
      {"bit-reversed", {0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15}},
      {"digit-reversed", {0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15}},
      {"centred", {8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7}}};
  for_all(40, [&] {
    const std::string order = pick(words("natural bit-reversed digit-reversed centred"));
    TheirFft fft{16, orders.at(order), pick(0, 1) == 1, pick(0, 1) == 1};
    fft.scale = std::ldexp(pick(0, 5) == 0 ? -1 : 1, pick(-4, 1) + (fft.inverse ? 0 : 4));
    fft.skip = pick(0, 1) * pick(1, 70);
    const Bins input = noise(16 * pick(1, 5), pick(1, 1000));
    const Json found = compare(input, fft(input))["found"];
    RC_ASSERT(found["order"].get<std::string>() == order);
    RC_ASSERT(found["direction"].get<std::string>() == (fft.inverse ? "inverse" : "forward"));
    RC_ASSERT(found["swapped"].get<bool>() == fft.swapped);
    RC_ASSERT(found["output_scale"].get<double>() == fft.scale);
    RC_ASSERT(found["skip"].get<std::size_t>() == fft.skip);
  });
}

TEST_F(Compare, FindsAnyPermutationButNotItsDirection) {
  TheirFft fft{60, std::vector<std::size_t>(60), true, true, 0.3, 21};
  std::iota(fft.order.begin(), fft.order.end(), 0);
  std::shuffle(fft.order.begin(), fft.order.end(), std::minstd_rand(1));
  const Bins input = noise(240);
  const Json open = compare(input, fft(input), "--size 60")["found"];
  EXPECT_EQ(open["order"], "other");
  EXPECT_EQ(open["direction"], "undetermined");
  EXPECT_NEAR(open["output_scale"], 18, 0.001);
  const Json settled = compare(input, fft(input), "--size 60 --direction inverse")["found"];
  EXPECT_EQ(settled["permutation"], Json(fft.order));
  EXPECT_EQ(settled["swapped"], true);
  EXPECT_EQ(settled["skip"], 21);
  EXPECT_NEAR(settled["output_scale"], 0.3, 0.0001);
}

TEST_F(Compare, FindsWhereInACaptureTheFramesStart) {
  const Bins capture = noise(400);
  const Json json = compare(capture, TheirFft()({capture.begin() + 203, capture.begin() + 219}));
  EXPECT_EQ(json["found"]["input_skip"], 203);
  EXPECT_EQ(json["frames"], 1);
}

using CompareSlow = Compare;

TEST_F(CompareSlow, FindsTheSkipsOfLongFramesWhateverTheyHold) {
  for (const std::string signal : {"noise", "tone:77.3", "qam:4"}) {
    run("multidim --dims 1 --size 16384 --frames 3 --engine fast --no-toggles --save-input x.txt "
        "--output y.txt --signal " +
        signal);
    const auto found = [&](std::size_t input_skip, std::size_t output_skip) {
      write_samples("in.txt", noise(input_skip, 5));
      write_samples("out.txt", Bins(output_skip, {3, -2}));
      shell("cat x.txt >> in.txt; cat y.txt >> out.txt; head -99 x.txt | tee -a in.txt >> out.txt");
      const Json json = report("compare in.txt out.txt --size 16384")["found"];
      return std::vector<int>{json["input_skip"], json["skip"]};
    };
    EXPECT_THAT(found(0, 20001), ElementsAre(0, 20001)) << signal;
    EXPECT_THAT(found(777, 0), ElementsAre(777, 0)) << signal;
  }
}

TEST_F(Compare, AShortLastFrameIsPaddedWithANote) {
  for (const std::size_t frames : {1, 5}) {
    Bins input = noise(16 * frames - 3);
    const Bins given = input;
    input.resize(16 * frames);
    const Json json = compare(given, TheirFft()(input));
    EXPECT_EQ(json["frames"], frames);
    EXPECT_THAT(json["notes"].dump(), HasSubstr("last frame has 13 samples and is zero-padded"));
  }
}

TEST_F(Compare, AnOutputThatLosesSamplesIsExplainedUpToThere) {
  const Bins input = noise(16 * 40);
  for (const auto& [frame, lost] :
       std::vector<std::pair<int, int>>{{37, 16}, {30, 1}, {4, 1}, {6, 16}}) {
    Bins output = TheirFft()(input);
    output.erase(output.begin() + 16L * frame, output.begin() + 16L * frame + lost);
    const Json json = compare(input, output, "--size 16", 1);
    EXPECT_EQ(json["found"]["order"], "natural");
    EXPECT_EQ(json["found"]["skip"], 0);
    EXPECT_EQ(json["faults"][0]["kind"], "slip");
    EXPECT_THAT(json["faults"][0].dump(), HasSubstr(fmt::format("every frame from {} on", frame)));
  }
}

TEST_F(Compare, WordsPrintedAsUnsignedAreReadByTheirStatedBits) {
  const auto as_unsigned = [](Bins words) {
    for (Bin& word : words) word = {word.re & 0xffff, word.im & 0xffff};
    return words;
  };
  const Bins input = noise(160);
  const Bins output = TheirFft()(input);
  const Json accuracy = compare(input, output)["accuracy"];
  expect_refusal("compare in.txt out.txt --size 16 --output-bits 8", "out.txt:1: with ");
  EXPECT_THAT(compare(input, as_unsigned(output), "--size 16", 1)["warnings"].dump(),
              HasSubstr("printed as unsigned"));
  EXPECT_EQ(compare(as_unsigned(input), as_unsigned(output),
                    "--size 16 --input-bits 16 --output-bits 16")["accuracy"],
            accuracy);
}

TEST_F(Compare, SaysWhatTheDataCannotTell) {
  Bins impulse(16);
  impulse[0] = {16000, 3200};
  const Json json = compare(impulse, TheirFft()(impulse));
  EXPECT_EQ(json["found"]["direction"], "undetermined");
  EXPECT_EQ(json["found"]["order"], "natural");
  EXPECT_THAT(json["notes"].dump(), HasSubstr("cannot tell the order: natural, bit-reversed"));
}

TEST_F(Compare, AWrappedToneIsNotANegativeScale) {
  const Bins constant(16, {20000, 0});
  Bins output = TheirFft{16, {}, false, false, 8}(constant);
  output[0].re -= 65536;
  const Json json = compare(constant, output, "--size 16", 1);
  ASSERT_EQ(json["found"]["output_scale"], 8);
  EXPECT_EQ(json["wrapped"]["first"][0],
            Json({{"frame", 0}, {"bin", 0}, {"part", "re"}, {"exact", 40000}, {"output", -25536}}));
}

TEST_F(Compare, NamesTheWorstBinAndMeasuresEveryFrame) {
  const Bins input = noise(16 * 1000);
  Bins output = TheirFft()(input);
  output[16 * 999 + 5].im += 9;
  const Json json = compare(input, output, "--size 16 --min-sqnr 90", 1);
  EXPECT_EQ(json["frames"], 1000);
  EXPECT_EQ(json["worst_bins"][0]["bin"], 5);
  EXPECT_NEAR(json["accuracy"]["max_error_lsb"], 9, 0.5);
  EXPECT_NEAR(json["accuracy"]["sqnr_db"], json["accuracy"]["ideal_sqnr_db"], 0.3);
}

TEST_F(Compare, FloatsAreMeasuredInTheirOwnUnits) {
  const Bins input = noise(16);
  std::string text;
  for (const std::complex<double>& bin : exact_dft(input))
    text += fmt::format("{:.9e}{:+.9e}j\n", bin.real() / 4e6, bin.imag() / 4e6);
  write_samples("in.txt", input);
  write("out.txt", text);
  const Json json = report("compare in.txt out.txt --size 16");
  EXPECT_NEAR(json["found"]["output_scale"], 4e6, 0.01);
  EXPECT_GT(json["accuracy"]["sqnr_db"], 180);
  EXPECT_TRUE(json["accuracy"]["ideal_sqnr_db"].is_null());
}

TEST_F(Compare, NothingExplainsUnrelatedData) {
  for (unsigned seed = 2; seed < 10; ++seed)
    EXPECT_TRUE(
        compare(noise(16 * (seed % 4 + 1)), noise(100, seed), "--size 16", 1)["found"].is_null());
  EXPECT_THAT(compare(noise(16), Bins(16), "--size 16", 1)["failures"].dump(),
              HasSubstr("all zeros"));
  EXPECT_TRUE(compare(noise(64), TheirFft()(noise(64)), "--size 64", 1)["found"].is_null());
}

TEST_F(Compare, BadFilesAreRefused) {
  write_samples("in.txt", noise(16));
  write("out.txt", "1 2\n3 nan\n");
  expect_refusal("compare in.txt out.txt --size 16", "out.txt:2: NaN");
  expect_refusal("compare in.txt in.txt --size 32", "fewer than a frame");
  expect_refusal("compare in.txt in.txt", "--size");
  expect_refusal("compare in.txt --size 16", "name two files");
  expect_refusal("compare in.txt out.txt --size 16 --report out.txt", "is also an input");
}

}  // namespace
}  // namespace fftsim::tb
