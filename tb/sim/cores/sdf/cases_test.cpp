// On each number of lanes: the transform, its accuracy and its timing, then inputs and traffic that
// are known to break FFT hardware.
#include <fmt/format.h>

#include "models/fixed/coefficient.h"
#include "sim/base/text.h"
#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class SdfCase : public CoreTest, public testing::WithParamInterface<int> {
 protected:
  static int lanes() { return GetParam(); }
  static int least_size() { return std::max(8, 2 * lanes()); }

  static std::string core(int size) {
    return fmt::format("sdf --lanes {} --size {} --engine fast ", lanes(), size);
  }

  static std::string shifts(int size, int each) {
    const int count = (ceil_log2(size / lanes()) + 1) / 2 + (lanes() > 1 ? 1 : 0);
    return fmt::format("{}", fmt::join(std::vector(count, each), ","));
  }
};

using SdfCaseSlow = SdfCase;

TEST_P(SdfCase, NoiseGivesTheSumThatDefinesTheTransform) {
  for (const int size : {least_size(), 64, 128}) {
    for (const char* options : {"", "--inverse", "--order reversed --multipliers 3"}) {
      const bool inverse = std::string(options) == "--inverse";
      const Bins y = output_of(core(size) + "--frames 1 --save-input x.txt " + options);
      const Spectrum exact = exact_dft(read_samples("x.txt"), inverse);
      ASSERT_EQ(y.size(), size);
      for (int k = 0; k < size; ++k) {
        const std::complex<double> value(y[k].re, y[k].im);
        ASSERT_LT(std::abs(value - exact[k] / (inverse ? 1.0 : size)), 1.5) << options << k;
      }
    }
  }
}

TEST_P(SdfCaseSlow, EverySizeMeetsItsAccuracyLatencyAndRate) {
  for (int size = least_size(); size <= 65536; size *= 2) {
    const bool is_reversed = size < 8192 || size == 65536;
    const Json json =
        run(fmt::format("{}--no-toggles --frames {} --order {}", core(size), 2 + 30000 / size,
                        is_reversed ? "reversed --multipliers 3" : "natural"));
    const Json& accuracy = json["accuracy"];
    EXPECT_GT(accuracy["sqnr_db"], accuracy["ideal_sqnr_db"].get<double>() - 0.2) << size;
    EXPECT_EQ(json["latency"]["frame_interval_max"], size / lanes());
    EXPECT_LE(json["latency"]["first_out_max"],
              (is_reversed ? 1 : 2) * size / lanes() + 6 * ceil_log2(size));
  }
}

TEST_P(SdfCase, ThreeMultipliersGiveTheBitsOfFour) {
  const std::string options = core(256) + "--frames 5 --signal extremes --multipliers ";
  EXPECT_EQ(output_of(options + "3"), output_of(options + "4"));
  EXPECT_EQ(4 * run(options + "3")["operations"]["real_multiplications"].get<int>() ==
                3 * run(options + "4")["operations"]["real_multiplications"].get<int>(),
            lanes() <= 4)
      << "the DFT across 8 or 16 lanes has multipliers of its own";
}

TEST_P(SdfCase, CornersOfFullScaleOverflowOnlyTheOutput) {
  const std::string options = core(128) + "--signal extremes --frames 5 ";
  const Json overflows = run(options + "--output y.txt")["overflows"];
  const Bins y = read_samples("y.txt");
  EXPECT_EQ(y[0], (Bin{-32768, -32768}));
  EXPECT_EQ(y[128 + 1].re, 32767) << "4 / pi of full scale saturates";
  EXPECT_EQ(overflows["blocks"], Json({{"output_rounder", overflows["total"]}}));
  EXPECT_LT(output_of(options + "--overflow wrap")[128 + 1].re, 0);
  for (const char* words :
       {"", "--data-bits 4 --twiddle-bits 4 --guard-bits 0 ", "--data-bits 32 "}) {
    EXPECT_EQ(run(options + words + "--scaling none")["overflows"]["total"], 0);
    EXPECT_EQ(run(options + words + "--scaling block")["overflows"]["total"], 0);
    EXPECT_LE(run(options + words)["overflows"]["blocks"].size(), 1U);
  }
}

TEST_P(SdfCase, ShiftsThatComeTooLateOverflowInAPair) {
  const Json late =
      run(core(256) + "--signal dc --frames 2 --scaling " + shifts(256, 0))["overflows"];
  EXPECT_EQ(late["frames"], 2);
  EXPECT_THAT(late["first"]["block"].get<std::string>(), HasSubstr(".rotator"));
}

TEST_P(SdfCase, AConstantGivesOneExactBinAtEveryScaling) {
  for (const int size : {least_size(), 64, 512}) {
    write_samples("dc.txt", Bins(size, {96, -32}));
    for (const std::string& scaling :
         std::vector<std::string>{"full", "none", "block", shifts(size, 1), "full --output-bits 20",
                                  "none --output-bits 14"}) {
      const std::string options = core(size) + "--input dc.txt --scaling " + scaling;
      const double scale = run(options + " --output y.txt")["output_scale"];
      Bins expected(size);
      expected[0] = {std::llrint(96 * size / scale), std::llrint(-32 * size / scale)};
      EXPECT_EQ(read_samples("y.txt"), expected) << options;
      EXPECT_EQ(run(options + " --inverse")["output_scale"], scale / size);
    }
  }
}

TEST_P(SdfCase, AnImpulseAtOnePinsSignOrderAndParts) { expect_impulse_turns(core(64), 64); }

TEST_P(SdfCase, GapsAndStallsChangeNoValueAndTheBlocksLatenciesAddUp) {
  for (const char* build :
       {"--order reversed", "--prefix 16 --strip 16", "--scaling block --prefix 16"})
    expect_traffic_changes_no_value(core(64) + build + " --frames 20");
}

TEST_P(SdfCase, AResetAtAnyClockLeavesNothingStale) {
  const std::string options = core(least_size()) + "--frames 3 --signal extremes";
  const Bins clean = output_of(options);
  for (int clock = 0; clock < 40; clock += 3)
    EXPECT_EQ(output_of(fmt::format("{} --reset-at {}", options, clock)), clean) << clock;
}

TEST_P(SdfCase, OnlyTruncationHasAMeanError) { expect_only_truncation_biased(core(256), 0.1); }

TEST_P(SdfCase, APrefixIsTheEndOfItsFrameAndStripDropsOne) {
  const Bins plain = output_of(core(64) + "--inverse --frames 2 --save-input x.txt");
  const Json json = run(core(64) + "--inverse --prefix 16 --input x.txt --output y.txt");
  const Bins led = read_samples("y.txt");
  ASSERT_EQ(led.size(), 160U);
  for (int n = 0; n < 160; ++n) ASSERT_EQ(led[n], plain[n / 80 * 64 + (n % 80 + 48) % 64]) << n;
  EXPECT_EQ(json["latency"]["frame_interval"], 80 / lanes());
  write_samples("plain.txt", plain);
  EXPECT_EQ(output_of(core(64) + "--strip 16 --input y.txt"),
            output_of(core(64) + "--input plain.txt"));
}

INSTANTIATE_TEST_SUITE_P(Lanes, SdfCase, testing::Values(1, 2, 4, 8, 16));
INSTANTIATE_TEST_SUITE_P(Lanes, SdfCaseSlow, testing::Values(1, 2, 4, 8, 16));

using Sdf = CoreTest;
using SdfSlow = CoreTest;

TEST_F(Sdf, ThePlainCoreMeetsItsBudgets) {
  for (const auto& [order, clocks, ram] :
       {std::tuple{"reversed", 1084, 40000}, std::tuple{"natural", 2108, 75000}}) {
    const Json json = run(fmt::format("sdf --engine fast --frames 2 --order {}", order));
    EXPECT_LE(json["latency"]["first_out"], clocks);
    EXPECT_LE(json["storage"]["memory_bits"], ram);
    EXPECT_LE(json["storage"]["rom_bits"], 6000);
  }
}

TEST_F(Sdf, BlockFloatingPointKeepsLoudAndQuietNoise) {
  const auto sqnr = [this](const std::string& options) -> double {
    return run("sdf --engine fast --no-toggles --frames 8 --twiddle-bits 18 " +
               options)["accuracy"]["sqnr_db"];
  };
  EXPECT_GE(sqnr("--scaling block"), 85);
  EXPECT_GE(sqnr("--scaling block --size 4096"), 83.5);
  EXPECT_GE(sqnr("--scaling block --amplitude 0.001953125"), 59);
  EXPECT_LT(sqnr("--amplitude 0.001953125"), 15);
}

TEST_F(Sdf, TheExponentIsTheLeastAtWhichTheRoundedFrameFits) {
  // Each frame's bin 0 is the sum of its samples, and its largest. 65535 / 2 rounds up, to 32768.
  Bins x;
  for (const int sum : {32767, 32768, -32768, -32769, 65534, 65535, -65537, -65538}) {
    for (int n = 0; n < 8; ++n) x.push_back({sum / 8 + (n == 0 ? sum % 8 : 0), 0});
  }
  write_samples("x.txt", x);
  const Json json =
      run("sdf --size 8 --scaling block --engine fast --input x.txt --frame-log f.csv");
  std::vector<std::string> scales;
  for (const std::string& row : words(read("f.csv"))) scales.push_back(split(row, ',').at(3));
  EXPECT_THAT(scales, ElementsAre("scale", "1", "2", "1", "2", "2", "4", "2", "4"));
  EXPECT_EQ(json["output_scale"], nullptr);
}

TEST_F(Sdf, EachWindowHasItsKnownSpectrum) {
  // A periodic window has its terms in its first bins, halved but for bin 0.
  const std::string options = "sdf --size 64 --engine fast --signal dc --frames 1 --window ";
  const auto first_bins = [&](const char* window) {
    const Bins y = output_of(options + window);
    return std::vector<double>{y[0].re / 16384.0, y[1].re / 8192.0, y[2].re / 8192.0,
                               y[3].re / 8192.0};
  };
  const auto near = [](const std::vector<double>& terms) {
    return testing::Pointwise(testing::DoubleNear(2e-4), terms);
  };
  EXPECT_THAT(first_bins("hann"), near({0.5, -0.5, 0, 0}));
  EXPECT_THAT(first_bins("hamming"), near({0.54, -0.46, 0, 0}));
  EXPECT_THAT(first_bins("blackman-harris"), near({0.35875, -0.48829, 0.14128, -0.01168}));

  std::string text;
  for (int n = 0; n < 64; ++n)
    text += fmt::format("{:.18e}\r\n", std::pow(std::sin(kTurn * n / 128), 2));
  write("w.txt", text);
  EXPECT_EQ(output_of(options + "w.txt"), output_of(options + "hann"));
  EXPECT_LT(run(options + "blackman-harris --twiddle-bits 6")["accuracy"]["sqnr_db"], 45)
      << "the exact result has the window unrounded";
}

TEST_F(Sdf, AWindowsNameIsNoPathInAConfigurationOrASweep) {
  std::filesystem::create_directory(path("sub"));
  write("sub/run.toml", "size = 8\nwindow = \"hann\"\nengine = \"fast\"\n");
  EXPECT_EQ(run("sdf --config sub/run.toml")["config"]["window"], "hann");
  EXPECT_EQ(report("sweep sdf --size 8 --vary window=hann,hamming --dir s")["points"], 2);
}

TEST_F(Sdf, WhatCannotWorkIsRefusedWithWhatCan) {
  write("short.txt", "1\n0.5\n0.5\n");
  write("loud.txt", "1\n1\n2\n1\n1\n1\n1\n1\n");
  for (const auto& [options, message] : std::vector<std::pair<const char*, const char*>>{
           {"--size 4", "--size: 4 is not a power of two from 8 to 65536"},
           {"--size 16 --lanes 16", "from 32 to 65536"},
           {"--lanes 0", "--lanes: 0 is not 1, 2, 4, 8 or 16"},
           {"--lanes 4 --prefix 6", "--prefix: 6 is not a multiple of the 4 lanes"},
           {"--strip 1024", "use 0 to 1023"},
           {"--order reversed --prefix 8", "use --order natural"},
           {"--order reversed --scaling block", "use --order natural"},
           {"--scaling 2,2", "5 stages"},
           {"--scaling 2,2,2,2,4", "use 0 to 3"},
           {"--multipliers 2", "not 3 or 4"},
           {"--output-bits 33", "use 4 to 32"},
           {"--data-bits 32 --guard-bits 31", "use fewer guard"},
           {"--window han", "did you mean hann"},
           {"--size 8 --window short.txt", "3 weights, not one for each of the 8"},
           {"--size 8 --window loud.txt", "loud.txt:3: a weight must be real and from -1 to 1"}}) {
    expect_refusal(std::string("run sdf ") + options, message);
  }
  expect_refusal("run parallel --scaling block", "no block floating point");
}

TEST_F(Sdf, TextIsPaddedToAFrameOrRefusedWithItsLine) {
  const std::string command = "run sdf --size 256 --engine fast --input x.txt";
  write_samples("x.txt", Bins(200, {0, 2560}));
  EXPECT_THAT(fftsim(command + " --output y.txt").errors, HasSubstr("zero-padded to 256"));
  EXPECT_EQ(read_samples("y.txt").at(0), (Bin{0, 2000}));
  for (const auto& [text, message] : {std::pair{"", "empty"}, std::pair{"1\n40000\n", "x.txt:2"}}) {
    write("x.txt", text);
    expect_refusal(command, message);
  }
}

TEST_F(Sdf, EdgesLieOnePeriodApart) {
  const Json json = run("sdf --size 8 --engine fast --frames 1 --period 4.069 --vcd run.vcd");
  EXPECT_EQ(Vcd(read("run.vcd")).last_time, json["clocks"].get<int>() * 4069);
}

TEST_F(Sdf, DelaysOfEverySizeCountEachWriteAndZerosCountNone) {
  // A half of full scale is one set bit. The first stage stores it, and then a difference of 0.
  for (const int words : {32, 64, 4096}) {
    const std::string options =
        fmt::format("sdf --engine fast --frames 1 --size {} --signal ", 2 * words);
    const char* const first = words == 32 ? "pair1.first.ram" : "pair1.second.ram";
    EXPECT_EQ(run(options + "dc")["toggles"]["blocks"].at(first), 2 * words);
    EXPECT_EQ(run(options + "zeros")["toggles"]["blocks"].at(first), 0);
  }
}

TEST_F(Sdf, TheWaveformsOfCosimAndFastRecountToTheToggles) {
  expect_vcd_recounts("sdf", "--frames 1 --input-gaps 0.1 --output-stalls 0.1");
}

TEST_F(Sdf, LockstepNamesTheBlockOfEachFault) {
  for (const char* block : {"input_port", "pair1.first", "pair2.twiddle_rom", "pair3.rotator",
                            "pair4.skid", "output_rounder", "output_buffer", "output_port"}) {
    const Json json = run(fmt::format("sdf --frames 1 --inject {}:1100", block), 1);
    EXPECT_EQ(json["mismatches"]["first"]["block"], block);
  }
}

TEST_F(SdfSlow, ALongRunNeedsNoMoreMemoryThanAShortOne) {
  write("plan.csv", "size,prefix\n256,16\n64,0\n");
  const auto peak_bytes = [this](int frames) {
    const ToolResult result =
        fftsim(fmt::format("run sdf --plan plan.csv --engine fast --frames {}", frames));
    EXPECT_EQ(result.status, 0);
    return result.peak_bytes;
  };
  // The samples and bins of the long run come to 31 MB.
  EXPECT_LT(peak_bytes(8000), peak_bytes(800) + 10'000'000);
}

}  // namespace
}  // namespace fftsim::tb
