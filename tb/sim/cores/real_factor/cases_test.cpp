// For both algorithms: the transform, its costs and accuracy, and inputs that break FFT hardware.
#include <fmt/format.h>

#include <cmath>

#include "models/fixed/coefficient.h"
#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class RealFactorCase : public CoreTest, public testing::WithParamInterface<std::string> {
 protected:
  static bool is_first() { return GetParam() == "first"; }
  static int passes(int size) { return is_first() ? 2 * ceil_log2(size) - 1 : ceil_log2(size) + 1; }

  static std::string core(int size, const std::string& options) {
    return fmt::format("real-factor --engine fast --variant {} --size {} {}", GetParam(), size,
                       options);
  }

  /// Each component of `bins` times `scale` is within one LSB of `exact`.
  static void expect_within_an_lsb(const Bins& bins, double scale, const Spectrum& exact) {
    ASSERT_EQ(bins.size(), exact.size());
    for (std::size_t k = 0; k < bins.size(); ++k) {
      ASSERT_NEAR(bins[k].re, exact[k].real() / scale, 1) << k << " of " << bins.size();
      ASSERT_NEAR(bins[k].im, exact[k].imag() / scale, 1) << k << " of " << bins.size();
    }
  }
};

TEST_P(RealFactorCase, NoiseGivesTheDftAndItsInverse) {
  for (int size = 4; size <= 256; size *= 2) {
    const Bins forward = output_of(core(size, "--frames 1 --guard-bits 9 --save-input x.txt"));
    const Bins x = read_samples("x.txt");
    expect_within_an_lsb(forward, size, exact_dft(x));
    expect_within_an_lsb(output_of(core(size, "--input x.txt --guard-bits 9 --inverse")), 1,
                         exact_dft(x, /*inverse=*/true));
  }
}

TEST_P(RealFactorCase, ShiftedHasThePlusSignAndSamplesHalfAStepLate) {
  for (const int size : {4, 8, 64}) {
    const Bins a = output_of(core(size, "--shifted --frames 1 --save-input x.txt"));
    const Bins x = read_samples("x.txt");
    Spectrum sums(size);
    for (int r = 0; r < size; ++r) {
      for (int k = 0; k < size; ++k) {
        sums[r] +=
            std::complex<double>(x[k].re, x[k].im) * std::polar(1.0, kTurn * r * (k + 0.5) / size);
      }
    }
    expect_within_an_lsb(a, size, sums);
    EXPECT_EQ(run(core(size, "--shifted --inverse --input x.txt --output a.txt"))["output_scale"],
              1);
    EXPECT_EQ(read_samples("a.txt"), a);
  }
}

TEST_P(RealFactorCase, TheCountedOperationsAreTheTabulatedOnes) {
  const auto counted = [&](int size, const std::string& options) {
    const Json operations = run(core(size, "--frames 2 " + options))["operations"];
    return std::pair<int, int>(operations["real_multiplications"], operations["real_additions"]);
  };
  EXPECT_EQ(counted(64, "--shifted"), std::pair(320, 1088));
  EXPECT_EQ(counted(64, ""), std::pair(568, 1212));
  for (int n = 2; n <= 12; ++n) {
    const int size = 1 << n;
    EXPECT_EQ(counted(size, "--shifted"), std::pair(size * (n - 1), size * (3 * n - 1)));
    EXPECT_EQ(counted(size, n % 2 == 0 ? "" : "--inverse"),
              std::pair(size * (n + 3) - 8, size * (3 * n + 1) - 4));
  }
}

TEST_P(RealFactorCase, APassTakesItsReadsAndFiveClocksToDrain) {
  constexpr int kDepth = 5;
  for (int n = 2; n <= 12; ++n) {
    const int size = 1 << n;
    const int compute =
        is_first() ? 3 * size * n / 2 + (2 * n - 1) * kDepth : (n + 1) * (size + kDepth);
    const Json latency = run(core(size, "--frames 2"))["latency"];
    EXPECT_EQ(latency["compute"], compute);
    EXPECT_EQ(latency["first_out"], size + compute + 5);
    EXPECT_EQ(latency["frame_interval"], 2 * size + compute + 1);
    EXPECT_EQ(latency["blocks"]["butterfly"], kDepth - 1);
  }
}

TEST_P(RealFactorCase, TheInputIsReadyOnlyForTheLoad) {
  constexpr std::uint64_t kPeriod = 10000;
  const Json json = run(core(16, "--frames 2 --vcd run.vcd"));
  const std::uint64_t interval = json["latency"]["frame_interval"].get<int>();
  const Vcd vcd(read("run.vcd"));
  for (std::uint64_t clock = 0; clock < 2 * interval; ++clock) {
    EXPECT_EQ(vcd.find("fast", "s_axis_tready").at(clock * kPeriod) == "1", clock % interval < 16)
        << clock;
  }
}

TEST_P(RealFactorCase, TheDefaultGuardBitsComeWithinADecibelAndAHalfOfTheIdeal) {
  const auto loss = [&](int size, const std::string& options) {
    const Json json = run(core(size, fmt::format("--frames {} {}", 16384 / size, options)));
    EXPECT_EQ(json["overflows"]["total"], 0);
    return json["accuracy"]["ideal_sqnr_db"].get<double>() -
           json["accuracy"]["sqnr_db"].get<double>();
  };
  for (int size = 4; size <= 1024; size *= 2) {
    for (const char* options : {"", "--inverse", "--shifted"}) {
      EXPECT_LT(loss(size, options), 1.5) << size << ' ' << options;
    }
  }
  EXPECT_GT(loss(1024, is_first() ? "--guard-bits 8" : "--guard-bits 2"), 1.5);
}

TEST_P(RealFactorCase, WithoutGuardBitsOnlyTheFirstAlgorithmFallsFarBehindRadixTwo) {
  const std::map<int, std::pair<double, double>> table = {
      {16, {65.7, 72.9}}, {64, {50.1, 66.4}}, {256, {34.5, 60.2}}, {1024, {18.9, 54.1}}};
  for (const auto& [size, sqnr] : table) {
    const Json json = run(core(
        size, fmt::format("--shifted --twiddle-bits 17 --guard-bits 0 --frames {}", 65536 / size)));
    EXPECT_NEAR(json["accuracy"]["sqnr_db"], is_first() ? sqnr.first : sqnr.second, 0.5) << size;
  }
}

TEST_P(RealFactorCase, ShortCosinesAreNamedAsTheLimit) {
  EXPECT_EQ(run(core(64, "--twiddle-bits 8"))["accuracy"]["twiddle_limited"], true);
  EXPECT_EQ(run(core(64, "--guard-bits 0"))["accuracy"]["twiddle_limited"], false);
}

TEST_P(RealFactorCase, FullScaleOverflowsOnlyInTheRotator) {
  for (const int size : {8, 64, 4096}) {
    const std::string corners = core(size, "--signal extremes --frames 5");
    const Json saturated = run(corners + " --output y.txt")["overflows"];
    EXPECT_THAT(saturated["blocks"], testing::SizeIs(1));
    EXPECT_GT(saturated["blocks"]["rotator"], 0);
    // The first frame is the most negative constant. The second has the signs of a tone in bin 1.
    const Bins y = read_samples("y.txt");
    EXPECT_EQ(y[0], (Bin{-32768, -32768}));
    EXPECT_EQ(y[size + 1].re, 32767);
    EXPECT_LT(output_of(corners + " --overflow wrap")[size + 1].re, 0);
    EXPECT_EQ(run(corners + " --scaling none")["overflows"]["total"], 0);
  }
}

TEST_P(RealFactorCase, AConstantGivesOneExactBinAtEverySizeAndScaling) {
  for (int n = 2; n <= 12; ++n) {
    const int size = 1 << n;
    std::vector<int> late(n, 1);
    late.front() = 0;
    late.back() = 3;
    write_samples("dc.txt", Bins(size, {-600, 14}));
    for (const auto& [scaling, scale] : {std::pair<std::string, int>{"full", size},
                                         {"none", 1},
                                         {fmt::format("{}", fmt::join(late, ",")), 2 * size}}) {
      Bins bins(size);
      bins[0] = {-600 * size / scale, 14 * size / scale};
      const Json json = run(core(size, "--input dc.txt --output y.txt --scaling " + scaling));
      EXPECT_EQ(json["output_scale"], scale);
      EXPECT_EQ(read_samples("y.txt"), bins) << size << ' ' << scaling;
    }
  }
}

TEST_P(RealFactorCase, AnImpulseAtSampleOneTurnsClockwise) {
  Bins x(32);
  x[1] = {16384, 8192};
  write_samples("x.txt", x);
  Spectrum turns;
  for (int k = 0; k < 32; ++k) {
    turns.push_back(std::complex<double>(16384, 8192) * std::polar(1.0, -kTurn * k / 32));
  }
  expect_within_an_lsb(output_of(core(32, "--input x.txt")), 32, turns);
}

TEST_P(RealFactorCase, GapsAndStallsDelayTheBinsAndChangeNone) {
  // At four points a whole frame is loaded while the sink still holds up the one before.
  for (const int size : {4, 32}) {
    const Json smooth = run(core(size, "--frames 30 --output smooth.txt"))["latency"];
    const Json rough = run(core(
        size, "--frames 30 --output rough.txt --input-gaps 0.5 --output-stalls 0.5"))["latency"];
    EXPECT_THAT(read_samples("rough.txt"), testing::SizeIs(30 * size));
    EXPECT_EQ(read("rough.txt"), read("smooth.txt"));
    EXPECT_GT(rough["frame_interval"], smooth["frame_interval"].get<double>() + size);
    EXPECT_EQ(rough["compute"], smooth["compute"]);
  }
}

TEST_P(RealFactorCase, AResetOnAnyClockOfAFrameLeavesNothingStale) {
  const Json json = run(core(8, "--frames 2 --output clean.txt"));
  for (int clock = 0; clock <= json["latency"]["last_out"]; ++clock) {
    run(core(8, fmt::format("--frames 2 --output y.txt --reset-at {}", clock)));
    EXPECT_EQ(read("y.txt"), read("clean.txt")) << clock;
  }
}

TEST_P(RealFactorCase, ConvergentRoundingHasNoBiasAndTruncationShowsItsOwn) {
  const auto bias = [&](const std::string& mode) -> std::vector<double> {
    return run(core(64, "--frames 300 --rounding " + mode))["accuracy"]["mean_error_lsb"];
  };
  EXPECT_THAT(bias("convergent"), testing::Each(testing::DoubleNear(0, 0.02)));
  EXPECT_THAT(bias("truncate"), testing::Each(testing::DoubleNear(-0.5, 0.15)));
}

TEST_P(RealFactorCase, ARamOfAnySizeCountsEachWrite) {
  // Half of full scale is one set bit. Every word takes it, and all but word 0 then lose it.
  for (const int size : {32, 64, 4096}) {
    const Json json = run(core(size, "--signal dc --frames 1"));
    EXPECT_EQ(json["toggles"]["blocks"]["memory.ram"], 2 * size - 1);
  }
}

TEST_P(RealFactorCase, ZerosToggleNoDataRegister) {
  const Json toggles = run(core(16, "--signal zeros --frames 1"))["toggles"]["blocks"];
  EXPECT_EQ(toggles.at("memory.ram"), 0);
  // Each valid flag rises and falls once in a pass, or in the unload.
  EXPECT_EQ(toggles.at("butterfly"), 2 * 4 * passes(16));
  EXPECT_EQ(toggles.at("rotator"), 2 * 2);
  EXPECT_EQ(toggles.at("memory"), 2);
}

TEST_P(RealFactorCase, ARadioCaptureGivesItsKnownSum) {
  if (!link_data()) return;
  const std::string capture = "--input data/dump1090/modes1.bin --format cu8 --frames 1";
  EXPECT_EQ(output_of(core(1024, capture + " --scaling none")).at(0), (Bin{256 * -72, 256 * 111}));
}

INSTANTIATE_TEST_SUITE_P(Algorithms, RealFactorCase, testing::Values("first", "second"));

using RealFactor = CoreTest;
using RealFactorSlow = CoreTest;

TEST_F(RealFactor, BadOptionsAreRefusedWithWhatWouldDo) {
  for (const std::string size : {"2", "48", "8192"}) {
    expect_refusal("run real-factor --size " + size, "a power of two from 4 to 4096");
  }
  expect_refusal("run real-factor --variant third", "first");
  expect_refusal("run real-factor --scaling 1,1", "has 6 stages");
}

TEST_F(RealFactor, TheShiftedInverseWarnsThatItUndoesNothing) {
  const std::string core = "real-factor --engine fast --frames 1 --shifted";
  EXPECT_THAT(run(core)["warnings"], IsEmpty());
  EXPECT_THAT(run(core + " --inverse")["warnings"].dump(), HasSubstr("does not undo --shifted"));
}

TEST_F(RealFactor, AShortFileIsPaddedAndABadOneRefused) {
  const std::string command = "run real-factor --size 256 --engine fast --input ";
  write_samples("short.txt", Bins(200, {1280, 0}));
  EXPECT_THAT(fftsim(command + "short.txt --output y.txt").errors, HasSubstr("zero-padded to 256"));
  EXPECT_EQ(read_samples("y.txt").at(0), (Bin{1000, 0}));
  write("none.txt", "");
  expect_refusal(command + "none.txt", "empty");
  write("loud.txt", "5\n6\n40000\n");
  expect_refusal(command + "loud.txt", "loud.txt:3");
}

TEST_F(RealFactor, WaveformsKeepThePeriodAndRecountToTheToggles) {
  const Json json = run("real-factor --size 4 --engine fast --frames 1 --period 4.069 --vcd p.vcd");
  EXPECT_EQ(Vcd(read("p.vcd")).last_time, 4069 * json["clocks"].get<int>());
  expect_vcd_recounts("real-factor", "--frames 1 --input-gaps 0.3 --output-stalls 0.3");
}

TEST_F(RealFactor, LockstepFindsAFlippedBitInEachBlock) {
  for (const std::string block : {"input_port", "sequencer", "address_generator", "memory",
                                  "cosine_rom", "butterfly", "rotator", "output_port"}) {
    const Json first =
        run("real-factor --frames 1 --inject " + block + ":200", 1)["mismatches"]["first"];
    EXPECT_EQ(first["block"], block);
    EXPECT_EQ(first["clock"], 200);
  }
}

TEST_F(RealFactorSlow, MemoryUseDoesNotGrowWithTheRun) {
  // The long run's samples and bins come to 31 MB.
  const ToolResult brief = fftsim("run real-factor --engine fast --frames 2000");
  const ToolResult lengthy = fftsim("run real-factor --engine fast --frames 20000");
  EXPECT_EQ(brief.status + lengthy.status, 0);
  EXPECT_LT(lengthy.peak_bytes, brief.peak_bytes + 10'000'000);
}

}  // namespace
}  // namespace fftsim::tb
