// For both variants: the transform and its costs, then inputs and traffic that are known to break
// FFT hardware.
#include <fmt/format.h>

#include <cmath>

#include "models/fixed/coefficient.h"
#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

struct Cube {
  int size;
  int dims;

  int stages() const { return ceil_log2(size); }
  int points() const { return 1 << dims * stages(); }

  /// The sum of the products of two positions' coordinates.
  int dot(int a, int b) const {
    int sum = 0;
    for (; a > 0; a /= size, b /= size) sum += a % size * (b % size);
    return sum;
  }
};

class MultidimCase : public CoreTest, public testing::WithParamInterface<std::string> {
 protected:
  static bool is_vector() { return GetParam() == "vector"; }
  static int passes(Cube shape) { return shape.stages() * (is_vector() ? 1 : shape.dims); }

  static std::string core(Cube shape, const char* engine = "fast") {
    return fmt::format("multidim --variant {} --size {} --dims {} --engine {} ", GetParam(),
                       shape.size, shape.dims, engine);
  }
};

TEST_P(MultidimCase, NoiseGivesTheSumThatDefinesTheTransform) {
  for (const Cube shape : {Cube{32, 1}, Cube{8, 2}, Cube{4, 3}, Cube{2, 4}}) {
    for (const int turn : {-1, 1}) {
      const Bins y =
          output_of(core(shape) + "--frames 1 --save-input x.txt" + (turn > 0 ? " --inverse" : ""));
      const Bins x = read_samples("x.txt");
      ASSERT_EQ(y.size(), shape.points());
      for (int k = 0; k < shape.points(); ++k) {
        std::complex<double> sum;
        for (int n = 0; n < shape.points(); ++n) {
          sum += std::complex<double>(x[n].re, x[n].im) *
                 std::polar(1.0 / shape.points(), turn * kTurn * shape.dot(n, k) / shape.size);
        }
        ASSERT_LT(std::abs(std::complex<double>(y[k].re, y[k].im) - sum), 1) << k;
      }
    }
  }
}

TEST_P(MultidimCase, TheCountedOperationsAreThoseOfThePaper) {
  struct Row {
    Cube shape;
    int vector;
    int row_column;
    int additions;
  };
  for (const Row& row : {Row{{8, 2}, 144, 192, 384}, Row{{64, 2}, 18432, 24576, 49152},
                         Row{{16, 3}, 14336, 24576, 49152}, Row{{4, 4}, 480, 1024, 2048}}) {
    const Json operations = run(core(row.shape) + "--frames 2")["operations"];
    const int multiplications = is_vector() ? row.vector : row.row_column;
    EXPECT_EQ(operations, Json({{"real_multiplications", 4 * multiplications},
                                {"real_additions", 2 * (multiplications + row.additions)},
                                {"complex_multiplications", multiplications},
                                {"complex_additions", row.additions}}));
  }
}

TEST_P(MultidimCase, AButterflyStartsOnEveryClockOfAPass) {
  constexpr std::uint64_t kPeriod = 10000;
  for (const Cube shape : {Cube{16, 1}, Cube{8, 2}, Cube{4, 3}, Cube{4, 4}}) {
    const Json latency = run(core(shape) + "--frames 1 --vcd run.vcd")["latency"];
    const Vcd vcd(read("run.vcd"));
    std::vector<std::uint64_t> bursts;
    std::uint64_t rose = 0;
    for (const auto& [time, value] : vcd.find("fast.butterfly", "valid_q").values) {
      if (value == "1") rose = time;
      if (value == "0" && time > 0) bursts.push_back((time - rose) / kPeriod);
    }
    const std::uint64_t steps = shape.points() >> shape.dims;
    EXPECT_EQ(bursts, std::vector<std::uint64_t>(passes(shape), steps));
    EXPECT_EQ(latency["compute"], passes(shape) * (steps + 5));
    EXPECT_EQ(latency["first_out"], shape.points() + passes(shape) * (steps + 5) + 3);
  }
}

TEST_P(MultidimCase, TheDefaultGuardBitsComeWithinHalfADecibelOfTheIdeal) {
  const auto loss = [&](Cube shape, const std::string& options) {
    const Json accuracy = run(fmt::format("{}--no-toggles --frames {} {}", core(shape),
                                          1 + 2000 / shape.points(), options))["accuracy"];
    return accuracy["ideal_sqnr_db"].get<double>() - accuracy["sqnr_db"].get<double>();
  };
  for (int dims = 1; dims <= 4; ++dims) {
    for (Cube shape = {2, dims}; shape.points() <= 4096; shape.size *= 2) {
      EXPECT_LT(loss(shape, shape.stages() % 2 == 0 ? "" : "--inverse"), 0.5)
          << shape.size << " in " << dims;
    }
  }
  EXPECT_GT(loss({16, 2}, "--guard-bits 1"), 1);
}

TEST_P(MultidimCase, ShortTwiddlesAreNamedAsTheLimit) {
  EXPECT_EQ(run(core({16, 2}) + "--frames 4 --twiddle-bits 8")["accuracy"]["twiddle_limited"],
            true);
  EXPECT_EQ(run(core({16, 2}) + "--frames 4 --guard-bits 0")["accuracy"]["twiddle_limited"], false);
}

TEST_P(MultidimCase, CornersOfFullScaleOverflowOnlyTheOutput) {
  for (const Cube shape : {Cube{64, 1}, Cube{16, 2}, Cube{8, 3}}) {
    const std::string options = core(shape) + "--signal extremes --frames 5 ";
    // The second frame has the signs of a tone along the axis that varies slowest.
    const int tone_bin = shape.points() + shape.points() / shape.size;
    const Json overflows = run(options + "--output y.txt")["overflows"];
    const Bins y = read_samples("y.txt");
    EXPECT_EQ(y[0], (Bin{-32768, -32768}));
    EXPECT_EQ(y[tone_bin].re, 32767) << "4 / pi of full scale saturates";
    EXPECT_EQ(overflows["blocks"], Json({{"output_rounder", overflows["total"]}}));
    EXPECT_LT(output_of(options + "--overflow wrap")[tone_bin].re, 0);
    for (const char* words : {"", "--data-bits 4 --twiddle-bits 4 --guard-bits 0 "}) {
      EXPECT_EQ(run(options + words + "--scaling none")["overflows"]["total"], 0);
      EXPECT_LE(run(options + words)["overflows"]["blocks"].size(), 1U);
    }
  }
}

TEST_P(MultidimCase, ShiftsThatComeTooLateOverflowInTheLoop) {
  const std::string options = core({4, 2}) + "--signal dc --frames 2 --scaling ";
  EXPECT_EQ(run(options + (is_vector() ? "4,0" : "4,0,0,0"))["overflows"]["total"], 0);
  const Json late = run(options + (is_vector() ? "0,4" : "0,0,0,4"))["overflows"];
  EXPECT_EQ(late["frames"], 2);
  EXPECT_GT(late["blocks"]["butterfly"], 0);
}

TEST_P(MultidimCase, AConstantGivesOneExactBinAtEveryScaling) {
  for (const Cube shape : {Cube{4, 1}, Cube{128, 1}, Cube{8, 2}, Cube{4, 3}, Cube{4, 4}}) {
    write_samples("dc.txt", Bins(shape.points(), {96, -32}));
    const std::string ones = fmt::format("{}", fmt::join(std::vector(passes(shape), 1), ","));
    const std::map<std::string, int> divisors = {
        {"full", shape.points()}, {"none", 1}, {ones, 1 << passes(shape)}};
    for (const auto& [scaling, divisor] : divisors) {
      const std::string options = core(shape) + "--input dc.txt --scaling " + scaling;
      Bins expected(shape.points());
      expected[0] = {96 * shape.points() / divisor, -32 * shape.points() / divisor};
      EXPECT_EQ(run(options + " --output y.txt")["output_scale"], divisor);
      EXPECT_EQ(read_samples("y.txt"), expected) << options;
      EXPECT_EQ(run(options + " --inverse")["output_scale"], 1.0 * divisor / shape.points());
    }
  }
}

TEST_P(MultidimCase, AnImpulseOneStepAlongAnAxisTurnsAlongThatAxisAlone) {
  constexpr Cube kCube = {8, 3};
  for (const int position : {1, 8, 64}) {
    Bins x(kCube.points());
    x[position] = {16384, 8192};
    write_samples("x.txt", x);
    const Bins y = output_of(core(kCube) + "--input x.txt --scaling none");
    for (int k = 0; k < kCube.points(); ++k) {
      const auto exact =
          std::complex<double>(16384, 8192) * std::polar(1.0, -kTurn * (k / position % 8) / 8);
      ASSERT_LT(std::abs(std::complex<double>(y[k].re, y[k].im) - exact), 1) << k;
    }
  }
}

TEST_P(MultidimCase, GapsAndStallsChangeNoValueAndNoCountOfComputingClocks) {
  // The smallest frame is loaded, and its passes start, while the sink still holds up the last.
  for (const Cube shape : {Cube{2, 1}, Cube{4, 2}}) {
    const std::string options = core(shape, "systemc") + "--frames 20 --output y.txt";
    const Json rough = run(options + " --input-gaps 0.5 --output-stalls 0.7")["latency"];
    const Bins y = read_samples("y.txt");
    const Json smooth = run(options)["latency"];
    EXPECT_EQ(y, read_samples("y.txt"));
    EXPECT_EQ(rough["compute"], smooth["compute"]);
    EXPECT_GT(rough["last_out"], smooth["last_out"]);
    const Json& blocks = rough["blocks"];
    EXPECT_NEAR(blocks["memory"].get<double>() + blocks["output_rounder"].get<double>() +
                    blocks["output_port"].get<double>(),
                rough["first_out"], 1e-9);
    EXPECT_EQ(blocks["twiddle_multiplier"], 2);
  }
}

TEST_P(MultidimCase, AResetInLoadPassOrUnloadLeavesNothingStale) {
  const std::string options = core({2, 2}) + "--frames 2 --signal extremes";
  const Bins clean = output_of(options);
  for (int clock = 0; clock < 28; ++clock) {
    EXPECT_EQ(output_of(fmt::format("{} --reset-at {}", options, clock)), clean) << clock;
  }
}

TEST_P(MultidimCase, TextIsPaddedToAFrameOrRefusedWithItsLine) {
  const std::string command = "run " + core({16, 2}) + "--input x.txt";
  write_samples("x.txt", Bins(200, {0, 2560}));
  EXPECT_THAT(fftsim(command + " --output y.txt").errors, HasSubstr("zero-padded to 256"));
  EXPECT_EQ(read_samples("y.txt").at(0), (Bin{0, 2000}));
  for (const auto& [text, message] : {std::pair{"", "empty"}, std::pair{"1\n40000\n", "x.txt:2"}}) {
    write("x.txt", text);
    expect_refusal(command, message);
  }
}

TEST_P(MultidimCase, OnlyTruncationHasAMeanError) {
  expect_only_truncation_biased(core({16, 2}), 0.05);
}

TEST_P(MultidimCase, EdgesLieOnePeriodApart) {
  const Json json = run(core({2, 2}) + "--frames 1 --period 4.069 --vcd run.vcd");
  EXPECT_EQ(Vcd(read("run.vcd")).last_time, json["clocks"].get<int>() * 4069);
}

TEST_P(MultidimCase, MemoriesOfEverySizeCountEachWrite) {
  // A half of full scale is one set bit. It is loaded into every word, and stays in the first. The
  // passes clear the others: a word that is cleared does not change again.
  for (const Cube shape : {Cube{32, 1}, Cube{8, 2}, Cube{16, 3}}) {
    const Json toggles = run(core(shape) + "--signal dc --frames 1")["toggles"]["blocks"];
    EXPECT_EQ(toggles["memory.ram"], 2 * shape.points() - 1);
  }
}

TEST_P(MultidimCase, ZerosToggleOnlyFlagsAndAddresses) {
  const Json toggles = run(core({8, 2}) + "--signal zeros --frames 3")["toggles"]["blocks"];
  EXPECT_EQ(toggles.at("memory.ram"), 0);
  EXPECT_EQ(toggles.at("butterfly"), 3 * passes({8, 2}) * 2) << "a flag rises and falls in a pass";
  EXPECT_EQ(toggles.at("twiddle_multiplier"), 3 * passes({8, 2}) * 4) << "and here two do";
}

TEST_P(MultidimCase, ARadioCaptureSumsToItsKnownBinZero) {
  if (!link_data()) return;
  const Bins y = output_of(
      core({32, 2}) + "--input data/dump1090/modes1.bin --format cu8 --frames 1 --scaling none");
  EXPECT_EQ(y.at(0), (Bin{256 * -72, 256 * 111}));
}

INSTANTIATE_TEST_SUITE_P(Variants, MultidimCase, testing::Values("vector", "row-column"));

using Multidim = CoreTest;
using MultidimSlow = CoreTest;

TEST_F(Multidim, AShapeThatCannotWorkIsRefusedWithOneThatCan) {
  expect_refusal("run multidim --size 12", "use 8 or 16");
  expect_refusal("run multidim --size 1", "use 2");
  expect_refusal("run multidim --dims 3 --size 128", "with --dims 3 the largest is 64");
  expect_refusal("run multidim --dims 5", "use 1 to 4");
  expect_refusal("run multidim --dims 0", "use 1 to 4");
  expect_refusal("run multidim --variant row-column --scaling 2,2,2,2", "has 8 stages");
}

TEST_F(Multidim, NpyFilesHaveAnAxisForEachDimension) {
  run("multidim --engine fast --size 4 --dims 3 --frames 2 --output y.npy --save-input x.npy");
  for (const char* file : {"x.npy", "y.npy"}) EXPECT_THAT(read(file), HasSubstr("(2, 4, 4, 4)"));
}

TEST_F(Multidim, TheWaveformsOfCosimAndFastRecountToTheToggles) {
  expect_vcd_recounts("multidim", "--frames 1 --input-gaps 0.2 --output-stalls 0.2");
}

TEST_F(Multidim, LockstepNamesTheBlockOfEachFault) {
  for (const char* block : {"input_port", "sequencer", "address_generator", "memory", "twiddle_rom",
                            "twiddle_multiplier", "butterfly", "output_rounder", "output_port"}) {
    const Json json = run(fmt::format("multidim --frames 1 --inject {}:300", block), 1);
    EXPECT_EQ(json["mismatches"]["first"]["block"], block);
  }
}

TEST_F(MultidimSlow, TheLargestFramesPass) {
  for (const char* shape : {"--dims 1 --size 1048576", "--dims 4 --size 32"}) {
    const Json json = run(fmt::format("multidim --engine fast --no-toggles --frames 1 {}", shape));
    EXPECT_LT(json["accuracy"]["max_error_lsb"], 0.7) << shape;
  }
}

TEST_F(MultidimSlow, ALongRunNeedsNoMoreMemoryThanAShortOne) {
  const auto peak_bytes = [this](int frames) {
    const ToolResult result = fftsim(fmt::format("run multidim --engine fast --frames {}", frames));
    EXPECT_EQ(result.status, 0);
    return result.peak_bytes;
  };
  // The samples and bins of the long run come to 31 MB.
  EXPECT_LT(peak_bytes(5000), peak_bytes(500) + 10'000'000);
}

}  // namespace
}  // namespace fftsim::tb
