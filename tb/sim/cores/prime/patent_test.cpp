// What the patent and the manual claim.
#include <fmt/format.h>

#include <cmath>

#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

class Prime : public CoreTest {
 protected:
  Json fast(int size, const std::string& options) const {
    return run(fmt::format("prime --engine fast --no-toggles --size {} {}", size, options));
  }

  /// The example's samples are 3, 1, 4, 1, 5, 9, 2 times this.
  static constexpr int kUnit = 1000;

  std::string seven_point_example() const {
    Bins samples;
    for (const int value : {3, 1, 4, 1, 5, 9, 2}) samples.push_back({value * kUnit, 0});
    write_samples("a.txt", samples);
    return "prime --size 7 --input a.txt --scaling none --engine systemc";
  }
};

/// A signed register in `count` clocks from `clock` on, in multiples of `unit`.
std::vector<double> trace(const Vcd& vcd, const std::string& block, const std::string& name,
                          std::uint64_t clock, int count, double unit) {
  std::vector<double> values;
  for (int i = 0; i < count; ++i) {
    const std::string& bits = vcd.find("systemc." + block, name).at((clock + i) * 10000);
    const std::int64_t sign = bits[0] == '1' ? power_of_two(static_cast<int>(bits.size())) : 0;
    values.push_back(static_cast<double>(std::stoll(bits, nullptr, 2) - sign) / unit);
  }
  return values;
}

TEST_F(Prime, SevenPointExampleGivesTheTabulatedBins) {
  for (const char* variant : {" --variant split", " --variant rader"}) {
    EXPECT_THAT(output_of(seven_point_example() + variant),
                ElementsAre(Bin{25000, 0}, Bin{-3428, 7392}, Bin{-5639, -4322}, Bin{7067, 424},
                            Bin{7067, -424}, Bin{-5639, 4322}, Bin{-3428, -7392}));
  }
}

TEST_F(Prime, SevenPointExampleShowsEachStepInTheRegisters) {
  run(seven_point_example() + " --vcd run.vcd");
  const Vcd vcd(read("run.vcd"));
  EXPECT_THAT(trace(vcd, "pre_adder", "s_re_q", 9, 3, kUnit), ElementsAre(3, 13, 6));
  EXPECT_THAT(trace(vcd, "pre_adder", "d_re_q", 9, 3, kUnit), ElementsAre(-1, 5, 4));

  // A row for each tap, and a column for each step.
  EXPECT_THAT(trace(vcd, "cosine_filter", "re_q[0]", 13, 3, kUnit), ElementsAre(3, 13, 6));
  EXPECT_THAT(trace(vcd, "cosine_filter", "re_q[1]", 13, 3, kUnit), ElementsAre(6, 3, 13));
  EXPECT_THAT(trace(vcd, "cosine_filter", "re_q[2]", 13, 3, kUnit), ElementsAre(13, 6, 3));
  EXPECT_THAT(trace(vcd, "sine_filter", "re_q[0]", 13, 3, kUnit), ElementsAre(-1, 5, 4));
  EXPECT_THAT(trace(vcd, "sine_filter", "re_q[1]", 13, 3, kUnit), ElementsAre(-4, -1, 5));
  EXPECT_THAT(trace(vcd, "sine_filter", "re_q[2]", 13, 3, kUnit), ElementsAre(-5, -4, -1));

  EXPECT_THAT(trace(vcd, "cosine_filter", "sum_re_q[0]", 15, 3, kUnit * 16384),
              Pointwise(DoubleNear(5e-4), {-6.4281, 4.0673, -8.6392}));
  EXPECT_THAT(trace(vcd, "sine_filter", "sum_re_q[0]", 15, 3, kUnit * 16384),
              Pointwise(DoubleNear(5e-4), {-7.3920, -0.4244, 4.3218}));
}

TEST_F(Prime, SplitTakesAQuarterOfRadersMultiplications) {
  const auto count = [&](int size, const std::string& options) {
    return fast(size, "--frames 2 " + options)["operations"]["real_multiplications"];
  };
  for (const int size : {3, 7, 31, 139}) {
    EXPECT_EQ(count(size, ""), (size - 1) * (size - 1));
    EXPECT_EQ(count(size, "--variant rader"), 4 * (size - 1) * (size - 1));
  }
  EXPECT_EQ(count(31, "--bins 1,2,9"), 3 * 60);
  EXPECT_EQ(count(31, "--bins 1,30"), 60) << "one step gives a bin and its mirror";
  EXPECT_EQ(count(31, "--bins 1,30 --variant rader"), 2 * 120);
  EXPECT_EQ(count(31, "--bins 0"), 0);
}

TEST_F(Prime, ChosenBinsAreThoseOfTheWholeTransformAndToggleLess) {
  for (const std::string core : {"prime --frames 4 --engine fast --variant split",
                                 "prime --frames 4 --engine systemc --variant rader --inverse"}) {
    const Bins all = output_of(core);
    Bins expected;
    for (int frame = 0; frame < 4; ++frame) {
      for (const int bin : {0, 2, 9, 29}) expected.push_back(all[31 * frame + bin]);
    }
    EXPECT_EQ(output_of(core + " --bins 9,0,29,2"), expected);
    const char* filter = core.find("split") != std::string::npos ? "sine_filter" : "complex_filter";
    EXPECT_LT(run(core + " --bins 1")["toggles"]["blocks"][filter],
              run(core)["toggles"]["blocks"][filter]);
  }
}

TEST_F(Prime, FramesFollowBackToBackWithinTheLatencyLimits) {
  for (const int size : {3, 5, 31, 139, 1201}) {
    for (const auto& [variant, frames] : {std::pair{"split", 2}, std::pair{"rader", 3}}) {
      const Json latency = fast(
          size, fmt::format("--variant {} --frames {}", variant, size < 200 ? 12 : 2))["latency"];
      EXPECT_EQ(latency["frame_interval_max"], size);
      EXPECT_LE(latency["first_out_max"], frames * size + 32);
      EXPECT_EQ(latency["last_out"], latency["first_out"].get<int>() + size - 1);
      EXPECT_EQ(latency["blocks"]["input_permuter"], size + 1);
    }
  }
}

TEST_F(Prime, WithoutGuardBitsSplitRoundsTwiceAndRaderOnce) {
  for (const auto& [variant, loss_db] : {std::pair{"split", 3.0}, std::pair{"rader", 0.0}}) {
    const Json json = fast(31, std::string("--guard-bits 0 --variant ") + variant)["accuracy"];
    EXPECT_NEAR(json["ideal_sqnr_db"].get<double>() - json["sqnr_db"].get<double>(), loss_db, 0.3);
  }
}

using PrimeSlow = Prime;

TEST_F(PrimeSlow, SqnrIsWithinHalfADecibelOfTheIdeal) {
  for (const int size : {7, 11, 13, 17, 31, 61, 127, 139, 251, 257, 509, 571, 839, 1021, 1151}) {
    for (const char* options : {"", "--inverse", "--variant rader", "--variant rader --inverse"}) {
      const Json accuracy =
          fast(size, fmt::format("--frames {} {}", 20000 / size, options))["accuracy"];
      EXPECT_NEAR(accuracy["sqnr_db"], accuracy["ideal_sqnr_db"], 0.5) << size << ' ' << options;
    }
  }
}

TEST_F(Prime, AZadoffChuSequenceHasAFlatSpectrum) {
  const Json json =
      fast(839, "--signal zadoff-chu:129 --frames 1 --output z.txt --save-input a.txt");
  EXPECT_EQ(json["input"]["source"], "zadoff-chu:129");
  const Bins samples = read_samples("a.txt");
  const Bins bins = read_samples("z.txt");
  ASSERT_EQ(bins.size(), 839U);
  for (int n = 0; n < 839; ++n) {
    const auto expected = std::polar(16384.0, -4 * std::atan(1.0) * 129 * n * (n + 1) / 839);
    ASSERT_LT(std::abs(std::complex<double>(samples[n].re, samples[n].im) - expected), 0.71) << n;
    ASSERT_NEAR(std::hypot(bins[n].re, bins[n].im), 16384 * std::sqrt(839) / 1024, 0.8) << n;
  }
  for (const Bin& bin : output_of("parallel --engine fast --signal zadoff-chu:5 --frames 1")) {
    EXPECT_NEAR(std::hypot(bin.re, bin.im), 16384 / 8.0, 1.5) << "at an even size too";
  }
}

TEST_F(Prime, BadOptionsAreRefusedWithTheWayOut) {
  for (const auto& [options, message] : std::vector<std::pair<std::string, std::string>>{
           {"--size 840", "--size: 840 is not a prime from 3 to 1201; the nearest are 839 and 853"},
           {"--size 9", "the nearest are 7 and 11"},
           {"--size 2", "the nearest is 3"},
           {"--size 1213", "the nearest is 1201"},
           {"--size 839 --root 2", "--root: 2 is not a primitive root of 839; the least is 11"},
           {"--root 0", "the least is 3"},
           {"--root 34", "34 is not below 31; the least primitive root is 3"},
           {"--bins 31", "--bins: there is no bin 31; use 0 to 30"},
           {"--bins 4,1,4", "bin 4 comes twice"},
           {"--bins one", "a list of bins"},
           {"--variant winograd", "split or rader"},
           {"--scaling 2,3", "give one shift"},
           {"--lanes 4", "--lanes"},
           {"--signal zadoff-chu", "a root from 1 to 30"},
           {"--signal zadoff-chu:31", "a root from 1 to 30"}}) {
    expect_refusal("run prime " + options, message);
  }
  expect_refusal("run parallel --signal zadoff-chu:6", "the next that does not is 7");
}

}  // namespace
}  // namespace fftsim::tb
