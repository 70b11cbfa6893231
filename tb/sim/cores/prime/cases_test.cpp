// Inputs and traffic that are known to break FFT hardware, for both variants.
#include <fmt/format.h>

#include <cmath>

#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class PrimeCase : public CoreTest, public testing::WithParamInterface<const char*> {
 protected:
  static std::string core(int size, const char* engine = "fast") {
    return fmt::format("prime --variant {} --size {} --engine {} ", GetParam(), size, engine);
  }
};

TEST_P(PrimeCase, FullScaleCornersOverflowOnlyTheOutputAndNeverWithoutScaling) {
  const std::string options = core(31) + "--signal extremes --frames 5";
  const Json json = run(options + " --output z.txt");
  const Bins z = read_samples("z.txt");
  EXPECT_EQ(z[0], (Bin{-31744, -31744})) << "31 / 32 of the most negative value";
  EXPECT_EQ(z[31 + 1].re, 32767) << "31 / 32 times 4 / pi of full scale saturates";
  EXPECT_EQ(json["overflows"]["blocks"], Json({{"combiner", json["overflows"]["total"]}}));
  EXPECT_LT(output_of(options + " --overflow wrap")[31 + 1].re, 0);
  EXPECT_EQ(run(options + " --bins 0,2")["overflows"]["total"], 0) << "bin 1 is not computed";
  for (const int size : {3, 31, 127}) {
    EXPECT_EQ(run(core(size) + "--signal extremes --frames 5 --scaling none")["overflows"]["total"],
              0);
  }
}

TEST_P(PrimeCase, AConstantTimesTheOutputScaleIsExact) {
  for (const int size : {3, 17, 139}) {
    write_samples("dc.txt", Bins(size, {256, -512}));
    for (const auto& [scaling, divisor] :
         {std::pair{"full", 1 << ceil_log2(size)}, std::pair{"none", 1}, std::pair{"2", 4}}) {
      const std::string options = core(size) + "--input dc.txt --output z.txt --scaling " + scaling;
      EXPECT_EQ(run(options)["output_scale"], divisor);
      EXPECT_DOUBLE_EQ(run(options + " --inverse")["output_scale"], 1.0 * divisor / size);
      const Bins z = read_samples("z.txt");
      EXPECT_EQ(z[0], (Bin{256 * size / divisor, -512 * size / divisor}));
      for (int k = 1; k < size; ++k)
        EXPECT_LT(std::hypot(z[k].re, z[k].im), 1.5) << size << scaling;
    }
  }
}

TEST_P(PrimeCase, AnImpulseAtSampleOnePinsSignOrderAndParts) {
  for (const int size : {3, 5, 31, 139}) {
    Bins a(size);
    a[1] = {16384, 8192};
    write_samples("a.txt", a);
    for (const int turn : {-1, 1}) {
      const Bins z =
          output_of(core(size) + "--input a.txt --scaling none" + (turn > 0 ? " --inverse" : ""));
      for (int k = 0; k < size; ++k) {
        const double angle = turn * 8 * std::atan(1.0) * k / size;
        ASSERT_NEAR(z[k].re, 16384 * std::cos(angle) - 8192 * std::sin(angle), 1.3) << k;
        ASSERT_NEAR(z[k].im, 16384 * std::sin(angle) + 8192 * std::cos(angle), 1.3) << k;
      }
    }
  }
}

TEST_P(PrimeCase, GapsAndStallsChangeNoValueAndTheBlocksAddUpToTheLatency) {
  for (const char* bins : {"", " --bins 5"}) {
    const std::string options = core(7, "systemc") + "--frames 30" + bins;
    const Json json = run(options + " --input-gaps 0.5 --output-stalls 0.5 --output z.txt");
    EXPECT_EQ(read_samples("z.txt"), output_of(options));
    EXPECT_LT(json["latency"]["first_out_min"], json["latency"]["first_out_max"]);
    double total = 0;
    for (const Json& clocks : json["latency"]["blocks"]) total += clocks.get<double>();
    EXPECT_NEAR(total, json["latency"]["first_out"], 1e-9);
  }
}

TEST_P(PrimeCase, AResetAtAnyClockLeavesNothingStale) {
  const Bins clean = output_of(core(5) + "--frames 3");
  for (int clock = 0; clock < 30; ++clock) {
    EXPECT_EQ(output_of(core(5) + fmt::format("--frames 3 --reset-at {}", clock)), clean) << clock;
  }
}

TEST_P(PrimeCase, AShortFileIsPaddedAndABadOneIsRefused) {
  write_samples("short.txt", Bins(200, {2560, 0}));
  EXPECT_THAT(fftsim("run " + core(251) + "--input short.txt --output z.txt").errors,
              HasSubstr("zero-padded to 251"));
  EXPECT_EQ(read_samples("z.txt")[0], (Bin{2000, 0}));
  write("empty.txt", "");
  expect_refusal("run " + core(7) + "--input empty.txt", "empty");
  write("big.txt", "1 2\n40000 0\n");
  expect_refusal("run " + core(7) + "--input big.txt", "big.txt:2");
}

TEST_P(PrimeCase, TruncationShowsItsBiasAndConvergentRoundingHasNone) {
  const std::string options = core(31) + "--frames 200 --rounding ";
  for (const int part : {0, 1}) {
    EXPECT_NEAR(run(options + "convergent")["accuracy"]["mean_error_lsb"][part], 0, 0.02);
    EXPECT_NEAR(run(options + "truncate")["accuracy"]["mean_error_lsb"][part], -0.5, 0.05);
  }
}

TEST_P(PrimeCase, ThePeriodSetsTheTimeOfEachEdge) {
  const std::uint64_t clocks = run(core(3) + "--frames 1 --period 4.069 --vcd run.vcd")["clocks"];
  EXPECT_EQ(Vcd(read("run.vcd")).last_time, clocks * 4069);
}

TEST_P(PrimeCase, MemoriesOfEverySizeCountTheirToggles) {
  // Noise changes half of the 32 bits of each word that is stored, and a(0) is not.
  for (const int size : {17, 31, 257}) {
    const int frames = 2000 / size;
    const Json toggles = run(core(size) + fmt::format("--frames {}", frames))["toggles"]["blocks"];
    EXPECT_NEAR(toggles["input_permuter.ram"], 16.0 * frames * (size - 1), 1000);
  }
}

TEST_P(PrimeCase, ZerosToggleNoDataButEveryBlockIsListed) {
  const Json toggles = run(core(7) + "--signal zeros --frames 10")["toggles"]["blocks"];
  for (const char* ram : {"accumulator.ram", "input_permuter.ram", "output_permuter.ram"}) {
    EXPECT_EQ(toggles.at(ram), 0);
  }
  const char* filter = toggles.contains("sine_filter") ? "sine_filter" : "complex_filter";
  EXPECT_EQ(toggles.at(filter), 10 * 3 * 2) << "three flags rise and fall in each frame";
}

INSTANTIATE_TEST_SUITE_P(Variants, PrimeCase, testing::Values("split", "rader"));

using PrimeCosim = CoreTest;

TEST_F(PrimeCosim, AWaveformRecountsToTheToggles) {
  expect_vcd_recounts("prime", "--frames 3 --input-gaps 0.2 --output-stalls 0.2");
}

TEST_F(PrimeCosim, AFaultInAnyBlockIsCaughtThere) {
  const Json blocks = run("prime --frames 1")["latency"]["blocks"];
  ASSERT_EQ(blocks.size(), 10U);
  for (const auto& block : blocks.items()) {
    const Json json = run("prime --frames 4 --inject " + block.key() + ":80", 1);
    EXPECT_EQ(json["mismatches"]["first"]["block"], block.key());
  }
}

}  // namespace
}  // namespace fftsim::tb
