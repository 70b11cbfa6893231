// Inputs and traffic that are known to break FFT hardware.
#include <fmt/format.h>

#include <cmath>

#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

using ParallelCase = CoreTest;
using ParallelCaseSlow = CoreTest;

const std::vector<std::pair<int, int>> kGeometries = {{64, 8},  {16, 2},  {16, 8},  {128, 4},
                                                      {256, 8}, {32, 16}, {512, 16}};

std::string fast(int size, int lanes) {
  return fmt::format("parallel --engine fast --size {} --lanes {} ", size, lanes);
}

TEST_F(ParallelCase, FullScaleCornersOverflowOnlyTheOutputAndNeverWithoutScaling) {
  for (const auto& [size, lanes] : kGeometries) {
    const std::string options = fast(size, lanes) + "--signal extremes --frames 5";
    const Json json = run(options + " --output bins.txt");
    const Bins bins = read_samples("bins.txt");
    EXPECT_EQ(bins[0], (Bin{-32768, -32768}));
    EXPECT_EQ(bins[size + 1].re, 32767) << "4 / pi of full scale saturates";
    ASSERT_EQ(json["overflows"]["blocks"].size(), 1U);
    EXPECT_EQ(json["overflows"]["blocks"].begin().key(), std::prev(json["words"].end()).key());
    EXPECT_THAT(json["warnings"][0].get<std::string>(), HasSubstr("overflow"));
    EXPECT_LT(output_of(options + " --overflow wrap")[size + 1].re, 0);
    EXPECT_EQ(run(options + " --scaling none --fail-on-overflow")["overflows"]["total"], 0);
  }
}

TEST_F(ParallelCase, ShiftsThatAreTooSmallOverflowInsideAndNameTheBlock) {
  const Json json = run("parallel --engine fast --scaling 0,6 --signal dc --frames 2");
  EXPECT_EQ(json["overflows"]["blocks"], Json({{"butterfly1", 16}}));
}

TEST_F(ParallelCase, AConstantTimesTheOutputScaleIsExact) {
  for (const auto& [size, lanes] : kGeometries) {
    write_samples("dc.txt", Bins(size, {256, -64}));
    const std::size_t stages = (run(fast(size, lanes) + "--frames 1")["words"].size() + 1) / 2;
    const std::string shifts = fmt::format("{}", fmt::join(std::vector<int>(stages, 1), ","));
    for (const std::string& scaling : {std::string("full"), std::string("none"), shifts}) {
      for (const bool inverse : {false, true}) {
        const Json json = run(fast(size, lanes) + "--input dc.txt --output bins.txt --scaling " +
                              scaling + (inverse ? " --inverse" : ""));
        const double gain = (inverse ? 1 : size) / json["output_scale"].get<double>();
        Bins expected(size);
        expected[0] = {std::llround(256 * gain), std::llround(-64 * gain)};
        EXPECT_EQ(read_samples("bins.txt"), expected) << size << " x " << lanes << ", " << scaling;
      }
    }
  }
}

TEST_F(ParallelCase, AnImpulseAtSampleOnePinsSignOrderAndParts) {
  for (const auto& [size, lanes] : kGeometries) {
    Bins frame(size);
    frame[1] = {16384, 8192};
    write_samples("impulse.txt", frame);
    for (const std::string options :
         {"", "--inverse", "--twiddles mirrored --order paired", "--sequential-output"}) {
      const Bins bins = output_of(fast(size, lanes) + "--input impulse.txt " + options);
      for (int k = 0; k < size; ++k) {
        const double angle = (options == "--inverse" ? 8 : -8) * std::atan(1.0) * k / size;
        const std::complex<double> expected =
            std::complex<double>(16384, 8192) * std::polar(1.0 / size, angle);
        ASSERT_LT(std::abs(std::complex<double>(bins[k].re, bins[k].im) - expected), 1.0)
            << size << options << k;
      }
    }
  }
}

TEST_F(ParallelCaseSlow, ASmallNarrowCoreNeedsNoInitialState) {
  for (const char* lanes : {"2", "8"}) {
    const std::string core = std::string("parallel --size 16 --data-bits 5 --lanes ") + lanes;
    const std::string traffic = "--frames 12 --input-gaps 0.3 --output-stalls 0.3";
    expect_reset_suffices(core, traffic);
    EXPECT_THAT(icarus_verdict(core, traffic), testing::StartsWith("PASS"));
  }
}

TEST_F(ParallelCase, GapsAndStallsChangeNoValue) {
  const Bins smooth = output_of("parallel --frames 20");
  const Json json =
      run("parallel --frames 20 --input-gaps 0.5 --output-stalls 0.5 --output bins.txt");
  EXPECT_EQ(read_samples("bins.txt"), smooth);
  EXPECT_GT(json["clocks"], 300);
  EXPECT_LT(json["latency"]["first_out_min"], json["latency"]["first_out_max"]);
  double sum = 0;
  for (const Json& latency : json["latency"]["blocks"]) sum += latency.get<double>();
  EXPECT_NEAR(sum, json["latency"]["first_out"], 1e-9);
}

TEST_F(ParallelCase, AResetAtAnyClockLeavesNothingStale) {
  const Bins clean = output_of("parallel --frames 3");
  for (const int clock : {0, 1, 4, 8, 11, 17, 21, 26, 27, 30, 50, 51, 70}) {
    const Json json =
        run(fmt::format("parallel --frames 3 --output bins.txt --reset-at {}", clock));
    EXPECT_EQ(read_samples("bins.txt"), clean) << clock;
    EXPECT_EQ(json["clocks"], clock + 1 + 3 * 8 + 27);
    EXPECT_EQ(json["latency"]["blocks"]["reorder2"], 9);
  }
}

TEST_F(ParallelCase, AShortFileIsOnePaddedFrameWithANote) {
  write_samples("short.txt", Bins(200, {2560, 0}));
  const ToolResult result = fftsim("run " + fast(256, 8) + "--input short.txt --output bins.txt");
  EXPECT_THAT(result.errors, HasSubstr("200 samples and is zero-padded to 256"));
  EXPECT_EQ(read_samples("bins.txt").size(), 256U);
  EXPECT_EQ(read_samples("bins.txt")[0], (Bin{2000, 0}));
}

TEST_F(ParallelCase, TruncationShowsItsBiasAndConvergentRoundingHasNone) {
  const auto mean = [&](const std::string& rounding) -> double {
    return run("parallel --engine fast --rounding " + rounding)["accuracy"]["mean_error_lsb"][0];
  };
  EXPECT_NEAR(mean("convergent"), 0, 0.02);
  EXPECT_NEAR(mean("truncate"), -0.5, 0.15);
  EXPECT_GT(mean("half-up"), mean("convergent"));
}

TEST_F(ParallelCase, MemoriesOfEverySizeCountTheirToggles) {
  // Noise at half of full scale changes half of the 32 bits of a word.
  for (const int size : {32, 64, 4096}) {
    const Json json = run(fast(size, 8) + fmt::format("--frames {}", 8192 / size));
    EXPECT_EQ(json["storage"]["blocks"]["reorder1"]["memory_bits"], 32 * size);
    EXPECT_NEAR(json["toggles"]["blocks"]["reorder1.ram"], 16.0 * 8192, 2000);
  }
}

TEST_F(ParallelCase, ZerosToggleNoDataButEveryBlockIsListed) {
  const Json json = run("parallel --signal zeros --frames 10");
  const Json& blocks = json["toggles"]["blocks"];
  EXPECT_EQ(blocks["reorder1.ram"], 0);
  EXPECT_EQ(blocks["reorder2.ram"], 0);
  EXPECT_EQ(blocks["twiddle_multiplier"], 2 * 2) << "each valid flag rises and falls";
  EXPECT_EQ(blocks["butterfly1"], 3 * 2);
  EXPECT_TRUE(json["accuracy"]["sqnr_db"].is_null());
}

}  // namespace
}  // namespace fftsim::tb
