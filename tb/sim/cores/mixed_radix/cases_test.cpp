// The transform, its accuracy and its timing, then inputs and traffic that are known to break FFT
// hardware.
#include <fmt/format.h>

#include "models/config/mixed_radix.h"
#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class MixedRadix : public CoreTest {
 protected:
  static std::string core(int size) {
    return fmt::format("mixed-radix --engine fast --size {} ", size);
  }
};

using MixedRadixSlow = MixedRadix;

TEST_F(MixedRadix, NoiseGivesTheSumThatDefinesTheTransform) {
  for (const int size : {6, 8, 9, 10, 15, 25, 32, 81, 125, 360}) {
    for (const bool inverse : {false, true}) {
      const Bins y =
          output_of(core(size) + "--frames 1 --save-input x.txt" + (inverse ? " --inverse" : ""));
      const Spectrum exact = exact_dft(read_samples("x.txt"), inverse);
      const double scale = std::exp2(std::ceil(std::log2(size))) / (inverse ? size : 1);
      ASSERT_EQ(y.size(), size);
      for (int k = 0; k < size; ++k)
        ASSERT_LT(std::abs(std::complex<double>(y[k].re, y[k].im) - exact[k] / scale), 1.5) << size;
    }
  }
}

TEST_F(MixedRadixSlow, EverySizeMeetsItsAccuracyLatencyAndRate) {
  int sizes = 0;
  for (int size = 6; size <= 8192; ++size) {
    if (!mixed_radix::is_size(size)) continue;
    ++sizes;
    const std::string options = fmt::format("{}--frames {} ", core(size), 3 + 20000 / size);
    const Json json = run(options + "--no-toggles");
    const Json& accuracy = json["accuracy"];
    EXPECT_GT(accuracy["sqnr_db"], accuracy["ideal_sqnr_db"].get<double>() - 0.5) << size;
    EXPECT_EQ(json["latency"]["frame_interval_max"], size);
    EXPECT_LE(json["latency"]["first_out_max"], 3 * size + 150);
    EXPECT_GE(
        run(options + "--no-toggles --scaling block --twiddle-bits 18")["accuracy"]["sqnr_db"], 80)
        << size;
  }
  EXPECT_EQ(sizes, 162);
}

TEST_F(MixedRadix, CornersOfFullScaleOverflowOnlyTheOutput) {
  // 240 is so near to 256 that 4 / pi of full scale saturates.
  const std::string options = core(240) + "--signal extremes --frames 5 ";
  const Json overflows = run(options + "--output y.txt")["overflows"];
  const Bins y = read_samples("y.txt");
  EXPECT_EQ(y[0], (Bin{-30720, -30720}));
  EXPECT_EQ(y[240 + 1].re, 32767);
  EXPECT_EQ(overflows["blocks"], Json({{"output_rounder", overflows["total"]}}));
  EXPECT_LT(output_of(options + "--overflow wrap")[240 + 1].re, 0);
  for (const char* words : {"", "--data-bits 4 --twiddle-bits 4 --guard-bits 0 ",
                            "--data-bits 24 --twiddle-bits 24 "}) {
    EXPECT_EQ(run(options + words + "--scaling none")["overflows"]["total"], 0);
    EXPECT_EQ(run(options + words + "--scaling block")["overflows"]["total"], 0);
    const Json blocks = run(options + words)["overflows"]["blocks"];
    EXPECT_EQ(blocks.size(), blocks.count("output_rounder"));
  }
}

TEST_F(MixedRadix, AConstantGivesOneExactBinAtEveryScaling) {
  for (const int size : {6, 45, 64, 1200}) {
    write_samples("dc.txt", Bins(size, {2048, -1024}));
    for (const char* scaling : {"full", "none", "block"}) {
      const std::string options = core(size) + "--input dc.txt --scaling " + scaling;
      const double scale = run(options + " --output y.txt")["output_scale"];
      Bins expected(size);
      expected[0] = {std::llrint(2048 * size / scale), std::llrint(-1024 * size / scale)};
      EXPECT_EQ(read_samples("y.txt"), expected) << options;
      EXPECT_DOUBLE_EQ(run(options + " --inverse")["output_scale"], scale / size);
    }
  }
  EXPECT_EQ(run(core(1200) + "--frames 1")["output_scale"], 2048);
}

TEST_F(MixedRadix, AnImpulseAtOnePinsSignOrderAndParts) { expect_impulse_turns(core(360), 360); }

TEST_F(MixedRadix, GapsAndStallsChangeNoValueAndTheBlocksLatenciesAddUp) {
  write("plan.csv", "size\n90\n8\n25\n");
  for (const char* build : {"", "--scaling block", "--plan plan.csv"})
    expect_traffic_changes_no_value(core(90) + build + " --frames 21");
}

TEST_F(MixedRadix, AResetAtAnyClockLeavesNothingStale) {
  const std::string options = core(30) + "--frames 4 --signal extremes";
  const Bins clean = output_of(options);
  for (int clock = 0; clock < 120; clock += 7)
    EXPECT_EQ(output_of(fmt::format("{} --reset-at {}", options, clock)), clean) << clock;
}

TEST_F(MixedRadix, OnlyTruncationHasAMeanError) { expect_only_truncation_biased(core(300), 0.1); }

TEST_F(MixedRadix, OnlyTheStagesThatASizeNeedsAreBuilt) {
  const auto butterflies = [this](int size) {
    const Json json = run(core(size) + "--frames 1");
    std::vector<std::string> names;
    for (const auto& block : json["latency"]["blocks"].items()) {
      if (block.key().find(".butterfly") != std::string::npos)
        names.push_back(block.key().substr(0, 8));
    }
    return names;
  };
  EXPECT_THAT(butterflies(1200), testing::UnorderedElementsAre("radix4_1", "radix4_2", "radix3_1",
                                                               "radix5_1", "radix5_2"));
  EXPECT_THAT(butterflies(9), ElementsAre("radix3_1", "radix3_2"));
}

TEST_F(MixedRadix, WhatCannotWorkIsRefusedWithWhatCan) {
  for (const auto& [options, message] : std::vector<std::pair<const char*, const char*>>{
           {"--size 1204",
            "--size: 1204 is not a size of 2^a 3^b 5^c from 6 to 8192; the nearest "
            "are 1200 and 1215"},
           {"--size 139", "135 and 144. It is a prime, which the core prime takes"},
           {"--size 1297", "the core prime ends at 1201"},
           {"--size 5", "the nearest is 6. It is a prime"},
           {"--size 0", "the nearest is 6"},
           {"--size 2147483647", "the nearest is 8192"},
           {"--sizes 12,14", "--sizes: 14 is not a size"},
           {"--sizes 5g", "nr, lte or a list of sizes"},
           {"--sizes lte --size 1296", "not built for 1296 points"},
           {"--scaling 2,2,2,2,3", "use full, none or block"},
           {"--data-bits 25", "use 4 to 24"}}) {
    expect_refusal(std::string("run mixed-radix ") + options, message);
  }
}

TEST_F(MixedRadix, TextIsPaddedToAFrameOrRefusedWithItsLine) {
  const std::string command = "run " + core(256) + "--input x.txt";
  write_samples("x.txt", Bins(200, {0, 2560}));
  EXPECT_THAT(fftsim(command + " --output y.txt").errors, HasSubstr("zero-padded to 256"));
  EXPECT_EQ(read_samples("y.txt").at(0), (Bin{0, 2000}));
  for (const auto& [text, message] : {std::pair{"", "empty"}, std::pair{"1\n40000\n", "x.txt:2"}}) {
    write("x.txt", text);
    expect_refusal(command, message);
  }
}

TEST_F(MixedRadix, EdgesLieOnePeriodApart) {
  const Json json = run(core(6) + "--frames 1 --period 4.069 --vcd run.vcd");
  EXPECT_EQ(Vcd(read("run.vcd")).last_time, json["clocks"].get<int>() * 4069);
}

TEST_F(MixedRadix, MemoriesOfEverySizeCountEachWriteAndZerosCountNone) {
  // A half of full scale is one set bit, and two frames fill the input's ring.
  for (const int words : {32, 64, 4096}) {
    const std::string options = core(words / 2) + "--frames 2 --signal ";
    EXPECT_EQ(run(options + "dc")["toggles"]["blocks"].at("input_buffer.ram"), words);
    EXPECT_EQ(run(options + "zeros")["toggles"]["blocks"].at("input_buffer.ram"), 0);
  }
}

TEST_F(MixedRadixSlow, TheWaveformsOfCosimAndFastRecountToTheToggles) {
  expect_vcd_recounts("mixed-radix", "--frames 1 --input-gaps 0.1 --output-stalls 0.1");
}

TEST_F(MixedRadix, LockstepNamesTheBlockOfEachFault) {
  for (const char* block :
       {"input_port", "input_buffer", "radix4_1.butterfly", "radix4_1.twiddle_rom",
        "radix3_1.rounder", "radix5_1.butterfly", "radix5_1.rotator", "output_buffer"}) {
    const Json json = run(fmt::format("mixed-radix --frames 1 --inject {}:2500", block), 1);
    EXPECT_EQ(json["mismatches"]["first"]["block"], block);
  }
}

}  // namespace
}  // namespace fftsim::tb
