// What the RAM holds after each pass: a worked example, and how large a word can become.
#include <fmt/format.h>

#include <cmath>

#include "models/fixed/coefficient.h"
#include "sim/harness/engines/model.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Frame = std::vector<Sample>;

const RegisterList& state_in(const Model& model, const std::string& block) {
  const std::vector<BlockState>& blocks = model.probe().blocks;
  return std::find_if(blocks.begin(), blocks.end(), [&](auto& b) { return b.name == block; })->list;
}

Bins contents_of(const Memory& ram) {
  const int width = ram.width() / 2;
  const auto part = [&](Uint128 bits) {
    return static_cast<std::int64_t>(bits << (64 - width)) >> (64 - width);
  };
  Bins words;
  for (std::size_t address = 0; address < ram.depth; ++address) {
    const Uint128 word = ram.read(address);
    words.push_back({part(word), part(word >> width)});
  }
  return words;
}

std::vector<Bins> ram_after_each_pass(SteppedModel& model, const Frame& frame) {
  const Field pass = state_in(model, "sequencer").find("pass_q").field;
  model.edge({kSilence.data(), {}, /*reset=*/true});
  for (const Sample& sample : frame) model.edge({&sample, {}, false, /*valid=*/true});
  std::vector<Bins> contents;
  do {
    for (const Uint128 running = pass.read(); pass.read() == running;) model.edge({});
    model.edge({});  // writes the last result
    contents.push_back(contents_of(state_in(model, "memory").memories.front()));
  } while (pass.read() != 0);
  return contents;
}

class RealFactorExample : public ProgramTest {
 protected:
  static constexpr std::complex<double> kJ = {0, 1};

  /// The input is 1000 times that of the tables, and the RAM has three guard bits.
  void expect_passes(const std::string& variant, const std::vector<Spectrum>& table) const {
    const auto design =
        design_of("real-factor --size 8 --scaling none --twiddle-bits 20 --variant " + variant);
    const std::unique_ptr<SteppedModel> model = design->fast_model();
    const std::vector<Bins> contents = ram_after_each_pass(*model, frame_);
    ASSERT_EQ(contents.size(), table.size());
    for (std::size_t pass = 0; pass < table.size(); ++pass) {
      SCOPED_TRACE(fmt::format("after pass {}", pass));
      expect_near(contents[pass], 8000, table[pass]);
    }
  }

  static void expect_near(const Bins& words, double unit, const Spectrum& values) {
    ASSERT_EQ(words.size(), values.size());
    for (std::size_t i = 0; i < words.size(); ++i) {
      EXPECT_NEAR(words[i].re, values[i].real() * unit, unit / 1000) << "word " << i;
      EXPECT_NEAR(words[i].im, values[i].imag() * unit, unit / 1000) << "word " << i;
    }
  }

  Bins example_output(const std::string& options) const {
    Bins samples;
    for (const Sample& sample : frame_) samples.push_back({sample.re, sample.im});
    write_samples("x.txt", samples);
    return output_of("real-factor --size 8 --engine systemc --input x.txt " + options);
  }

  Frame frame_ = {{3000, 0}, {1000, 0}, {4000, 0}, {1000, 0},
                  {5000, 0}, {9000, 0}, {2000, 0}, {6000, 0}};
  Spectrum after_g_ = {9, 3, 13, 6, -4, 5, -1, 3};
  // At eight points both algorithms leave the rows in the order 0, 2, 1, 3.
  Spectrum cosine_transforms_ = {31, -0.707, -1.055, 10.387, 3, -3.536, -4.171, -8.222};
  Spectrum after_s_ = {31,        -0.707 + 3.536 * kJ, -1.055 - 8.222 * kJ,  10.387 - 4.171 * kJ,
                       -3.0 * kJ, 0.707 + 3.536 * kJ,  -10.387 - 4.171 * kJ, 1.055 - 8.222 * kJ};
};

// G, T, T, K and S. The paper's permutation P moves no word here, so words 1 and 2 of each half
// stay exchanged to the end.
TEST_F(RealFactorExample, EachPassOfTheFirstAlgorithmLeavesTheTabulatedWords) {
  expect_passes("first", {after_g_,
                          {15, 16, -3.827, 2.772, -1, 4, 2.296, -6.467},
                          {31, -0.707, -1.055, 4.666, 3, -3.536, -4.171, -6.197},
                          cosine_transforms_,
                          after_s_});
}

// G, F, F and S.
TEST_F(RealFactorExample, EachPassOfTheSecondAlgorithmLeavesTheTabulatedWords) {
  expect_passes("second",
                {after_g_, {15, 16, -14.142, 13, -1, 4, 8.485, -13}, cosine_transforms_, after_s_});
}

TEST_F(RealFactorExample, TheRotationGivesTheTabulatedBins) {
  for (const std::string variant : {"first", "second"}) {
    expect_near(example_output("--scaling none --variant " + variant), 1000,
                {31, -4.121 + 7.192 * kJ, 2.0 - 3.0 * kJ, 0.121 + 11.192 * kJ, -3,
                 0.121 - 11.192 * kJ, 2.0 + 3.0 * kJ, -4.121 - 7.192 * kJ});
  }
}

TEST_F(RealFactorExample, ScaledWithoutGuardBitsItGivesTheTabulatedIntegers) {
  const Bins table = {{3875, 0}, {-132, -1028}, {-88, 442}, {1298, -522},
                      {0, -375}, {-1298, -522}, {88, 442},  {132, -1028}};
  for (const std::string variant : {"first", "second"}) {
    EXPECT_EQ(example_output("--shifted --twiddle-bits 17 --guard-bits 0 --variant " + variant),
              table);
  }
}

/// Figs. 2 and 3 of the paper: the upper half of each column at 16 points, whose factor c(r) is
/// cos(2 pi r / 16). The lower halves repeat them for the differences, with slips in print.
class RealFactorFigures : public ProgramTest {
 protected:
  using Column = std::array<double, 8>;

  RealFactorFigures() {
    for (int k = 0; k < 8; ++k) y_[k] = frame_[k].re + frame_[15 - k].re;
  }

  static double c(double r) { return std::cos(kTurn * r / 16); }

  /// `figure` gives the columns behind G from the half that G leaves.
  void expect_columns(const std::string& variant,
                      const std::function<std::vector<Column>(const Column&)>& figure) const {
    const auto model = design_of(
                           "real-factor --size 16 --scaling none --twiddle-bits 24 "
                           "--guard-bits 0 --variant " +
                           variant)
                           ->fast_model();
    const std::vector<Bins> contents = ram_after_each_pass(*model, frame_);
    Column differences{};
    for (int k = 0; k < 8; ++k) {
      EXPECT_EQ(contents[0][k].re, y_[k]);
      differences[k] = (frame_[8 + k].re - frame_[7 - k].re) * (k % 2 == 1 ? 1 : -1);
    }
    for (const int half : {0, 8}) {
      const std::vector<Column> columns = figure(half == 0 ? y_ : differences);
      for (std::size_t pass = 0; pass < columns.size(); ++pass) {
        for (int k = 0; k < 8; ++k) {
          EXPECT_NEAR(contents[pass + 1][half + k].re, columns[pass][k], 6)
              << "column " << pass + 1 << ", word " << half + k;
        }
      }
    }
  }

  Frame frame_ = {{3100, 0},  {-4100, 0}, {5900, 0},  {2600, 0}, {-5300, 0}, {5800, 0},
                  {9700, 0},  {-9300, 0}, {2300, 0},  {8400, 0}, {-6200, 0}, {6400, 0},
                  {-3300, 0}, {8300, 0},  {-2700, 0}, {9500, 0}};
  Column y_{};
};

TEST_F(RealFactorFigures, TheFirstAlgorithmLeavesTheColumnsOfFigure2) {
  expect_columns("first", [](const Column& y) -> std::vector<Column> {
    const Column t = {y[0] + y[7],
                      y[1] + y[6],
                      y[2] + y[5],
                      y[3] + y[4],
                      (y[3] - y[4]) * c(3.5),
                      (y[2] - y[5]) * c(2.5),
                      (y[1] - y[6]) * c(1.5),
                      (y[0] - y[7]) * c(0.5)};
    const Column z = {t[0] + t[3], t[1] + t[2], (t[1] - t[2]) * c(3), (t[0] - t[3]) * c(1),
                      t[7] + t[4], t[6] + t[5], (t[6] - t[5]) * c(3), (t[7] - t[4]) * c(1)};
    // In the RAM's order: e0, e4, e2, e6, e1, e5, e3, e7.
    const Column e = {z[0] + z[1], (z[0] - z[1]) * c(2), z[3] + z[2], (z[3] - z[2]) * c(2),
                      z[4] + z[5], (z[4] - z[5]) * c(2), z[7] + z[6], (z[7] - z[6]) * c(2)};
    Column k2 = e;
    k2[3] = 2 * e[3] - e[2];
    k2[7] = 2 * e[7] - e[6];
    Column k1 = k2;
    k1[6] = 2 * k2[6] - k1[4];
    k1[5] = 2 * k2[5] - k1[6];
    k1[7] = 2 * k2[7] - k1[5];
    return {t, z, e, k2, k1};
  });
}

TEST_F(RealFactorFigures, TheSecondAlgorithmLeavesTheColumnsOfFigure3) {
  expect_columns("second", [](const Column& y) -> std::vector<Column> {
    const Column f = {y[0] + y[7],
                      y[1] + y[6],
                      y[2] + y[5],
                      y[3] + y[4],
                      (y[3] - y[4]) * 2 * c(2),
                      (y[2] - y[5]) * 2 * c(2),
                      (y[1] - y[6]) - (y[2] - y[5]),
                      (y[0] - y[7]) - (y[3] - y[4])};
    const Column z = {f[0] + f[3],
                      f[1] + f[2],
                      (f[1] - f[2]) * 2 * c(2),
                      (f[0] - f[3]) - (f[1] - f[2]),
                      (f[6] + f[4]) * 2 * c(1),
                      (f[7] + f[5]) - (f[6] + f[4]),
                      (f[6] - f[4]) * 2 * c(3),
                      (f[7] - f[5]) - (f[6] - f[4])};
    // f0, f4, f2, f6, f1, f7, f3, f5.
    return {f,
            z,
            {z[0] + z[1], (z[0] - z[1]) * c(2), (z[3] + z[2]) * c(1), (z[3] - z[2]) * c(3),
             (z[5] + z[4]) * c(0.5), (z[5] - z[4]) * c(3.5), (z[7] + z[6]) * c(1.5),
             (z[7] - z[6]) * c(2.5)}};
  });
}

/// The passes are linear. So their responses to impulses give the input that drives a word
/// furthest: each component at full scale, with the sign of its weight in that word.
class RealFactorGain : public ProgramTest {
 protected:
  struct Worst {
    double gain = 0;
    Bins signs;
  };

  static std::vector<Worst> worst_after_each_pass(const std::string& core, int size) {
    constexpr std::int32_t kImpulse = 1 << 22;
    const auto model =
        design_of(core + " --scaling none --data-bits 24 --guard-bits 0")->fast_model();
    std::vector<std::vector<Bins>> responses;  // by sample, pass and word
    for (int k = 0; k < size; ++k) {
      Frame frame(size);
      frame[k].re = kImpulse;
      responses.push_back(ram_after_each_pass(*model, frame));
    }
    std::vector<Worst> worst(responses[0].size());
    for (std::size_t pass = 0; pass < worst.size(); ++pass) {
      for (int word = 0; word < size; ++word) {
        Worst row;
        for (const std::vector<Bins>& response : responses) {
          const Bin& weight = response[pass][word];
          row.gain += static_cast<double>(std::abs(weight.re) + std::abs(weight.im)) / kImpulse;
          row.signs.push_back({weight.re < 0 ? -1 : 1, weight.im < 0 ? 1 : -1});
        }
        if (row.gain > worst[pass].gain) worst[pass] = row;
      }
    }
    return worst;
  }

  /// The report for a run of the worst frames and their negatives.
  Json run_worst(const std::string& core, const std::vector<Worst>& frames, int bits) const {
    const std::int64_t full_scale = power_of_two(bits - 1);
    const auto corner = [&](std::int64_t sign) { return sign < 0 ? -full_scale : full_scale - 1; };
    Bins samples;
    for (const Worst& frame : frames) {
      for (const int side : {-1, 1}) {
        for (const auto& [re, im] : frame.signs) {
          samples.push_back({corner(side * re), corner(side * im)});
        }
      }
    }
    write_samples("worst.txt", samples);
    return run(fmt::format("{} --data-bits {} --input worst.txt --engine fast", core, bits));
  }
};

TEST_F(RealFactorGain, TheFoldsOfTheSecondAlgorithmNearlyQuadrupleAWord) {
  const std::map<std::string, std::vector<double>> tables = {
      {"first", {2, 4, 8, 16, 32, 64, 64, 64, 64, 64, 90.5}},
      {"second", {2, 8, 27.3, 105, 416, 64, 90.5}}};
  for (const auto& [variant, table] : tables) {
    const std::vector<Worst> worst = worst_after_each_pass("real-factor --variant " + variant, 64);
    ASSERT_EQ(worst.size(), table.size());
    for (std::size_t pass = 0; pass < table.size(); ++pass) {
      EXPECT_NEAR(worst[pass].gain / table[pass], 1, 0.003) << variant << ", pass " << pass;
    }
  }
}

TEST_F(RealFactorGain, TheWorstInputsNeedTheTopBitOfTheRamAndNoMore) {
  for (const std::string variant : {"first", "second"}) {
    for (int size = 4; size <= 128; size *= 2) {
      const std::string core = fmt::format("real-factor --variant {} --size {}", variant, size);
      const std::vector<Worst> worst = worst_after_each_pass(core, size);
      for (const std::string scaling : {" --scaling full", " --scaling none"}) {
        const Json json = run_worst(core + scaling, worst, 16);
        EXPECT_FALSE(json["overflows"]["blocks"].contains("butterfly")) << core << scaling;
        // One fold peaks just short of twice full scale, which leaves no margin for rounding.
        const bool spare = size == 8 && variant == "second" && scaling == " --scaling full";
        EXPECT_EQ(json["words"]["butterfly"]["unused_top_bits"], spare ? 1 : 0) << core << scaling;
      }
    }
  }
}

TEST_F(RealFactorGain, CoarseCosinesAndTruncationOverflowNoWordEither) {
  for (const std::string variant : {"first", "second"}) {
    for (const int bits : {4, 5, 7}) {
      const std::string core =
          fmt::format("real-factor --variant {} --twiddle-bits {}", variant, bits);
      const std::vector<Worst> worst = worst_after_each_pass(core, 64);
      for (const int data_bits : {4, 16}) {
        const Json json = run_worst(core + " --guard-bits 0 --rounding truncate", worst, data_bits);
        EXPECT_FALSE(json["overflows"]["blocks"].contains("butterfly")) << core;
      }
    }
  }
}

}  // namespace
}  // namespace fftsim::tb
