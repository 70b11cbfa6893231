// Settings that change from frame to frame, the file that plans them, and whole jobs.
#include <fmt/format.h>

#include "models/fixed/coefficient.h"
#include "sim/base/text.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

class SdfPlan : public CoreTest {
 protected:
  /// A column of `--frame-log f.csv`.
  std::vector<int> logged(int column) const {
    std::vector<int> values;
    for (const std::string& row : words(read("f.csv"))) {
      if (!starts_with(row, "frame")) values.push_back(std::stoi(split(row, ',').at(column)));
    }
    return values;
  }

  static constexpr int kFirstIn = 5;
  static constexpr int kFirstOut = 6;
};

using SdfPlanSlow = SdfPlan;

TEST_F(SdfPlan, AChangeOfDirectionOrShiftsCostsNoClock) {
  write("plan.csv", "inverse,scaling\n0,full\n1,1 2 3\n1,full\n0,3 3 0\n");
  run("sdf --size 64 --plan plan.csv --engine fast --frames 6 --amplitude 0.1 --frame-log f.csv");
  EXPECT_THAT(logged(kFirstIn), ElementsAre(0, 64, 128, 192, 256, 320));
}

TEST_F(SdfPlan, AChangeOfSizePausesTheInputForAtMostTheLargerLatency) {
  for (const char* build : {"--order reversed", "--order natural", "--order reversed --lanes 4"}) {
    const std::string core = fmt::format("sdf --size 256 --engine fast {} ", build);
    const Json larger = run(core + "--runtime --frames 2")["latency"];
    write("plan.csv", "size\n256\n16\n16\n256\n256\n");
    run(core + "--plan plan.csv --frames 5 --frame-log f.csv");
    const std::vector<int> starts = logged(kFirstIn);
    const int beats = larger["frame_interval"];
    EXPECT_LE(starts[2] - starts[1] - beats / 16, larger["first_out"]) << build;
    EXPECT_LE(starts[4] - starts[3] - beats, larger["first_out"]) << build;
  }
}

TEST_F(SdfPlan, EachFrameGetsTheSignalAtItsOwnSizeBehindItsOwnEnd) {
  write("plan.csv", "size,strip\n16,4\n64,0\n");
  const Bins y =
      output_of("sdf --plan plan.csv --engine fast --frames 2 --signal tone:3 --save-input x.txt");
  const Bins x = read_samples("x.txt");
  ASSERT_EQ(x.size(), 84U);
  EXPECT_EQ(Bins(&x[0], &x[4]), Bins(&x[16], &x[20]));
  EXPECT_EQ(y.at(3), (Bin{16384, 0}));
  EXPECT_EQ(y.at(16 + 3), (Bin{16384, 0}));
}

TEST_F(SdfPlan, APlanMeansTheSameHoweverItWasSaved) {
  const auto frames_of = [this](const std::string& text) {
    write("plan.csv", text);
    run("sdf --plan plan.csv --engine fast --frames 3 --frame-log f.csv");
    return read("f.csv");
  };
  const std::string clean = frames_of("size,inverse,scaling\n16,0,full\n64,1,1 2 3\n");
  for (const char* text :
       {"\xef\xbb\xbfSize;Inverse;Scaling;\r\n16,0;FALSE;Full;\r\n;;;\r\n64;TRUE;1 2 3;\r\n",
        "sep=;\r\"size\";\"inverse\";\"scaling\"\r\"16\";\"0\";\"\"\r\"64\";\"1\";\"1  2 3\"",
        ",size,inverse,scaling\n0,16.0,0,\n1,64.0,1,1 2 3\n",
        "inverse\tsize\tscaling\n\t16\n1\t64\t1 2 3\n",
        "# slot 1\n\n scaling , size , inverse \nfull, 16, 0  # the first\n[1 2 3], 64, 1\n",
        "# size,inverse,scaling\n1.600000000000000000e+01,0,full\n6.4e1,1,1 2 3\n"}) {
    EXPECT_EQ(frames_of(text), clean) << text;
  }
}

TEST_F(SdfPlan, ABadPlanIsRefusedWithItsLine) {
  for (const auto& [text, options, message] :
       std::vector<std::tuple<std::string, const char*, const char*>>{
           {"size\n", "", "plan.csv: it has no frames"},
           {"64,1\n", "", "plan.csv:1: a plan starts with a header"},
           {"size,invers\n64,1\n", "", "plan.csv:1: 'invers' is no column of a plan; did you mean"},
           {"size,size\n64,64\n", "", "plan.csv:1: there are two columns"},
           {"size\n64\n100\n", "", "plan.csv:3: size: 100 is not a power of two"},
           {"size\n64\n\n2048\n", "--size 1024", "plan.csv:4: size: 2048 is not"},
           {"size\n1.024\n", "", "plan.csv:2: size: '1.024' is not a whole number"},
           {"inverse\n2\n", "", "plan.csv:2: inverse: '2' is not 0 or 1"},
           {"size,scaling\n64,2,2,2\n", "", "plan.csv:2: this row has 4 cells"},
           {"size,scaling\n64,2 2\n", "", "plan.csv:2: scaling: 64 points take 3 shifts, not 2"},
           {"size,scaling\n64,none\n", "", "plan.csv:2: scaling: 'none' is not full, or shifts"},
           {"scaling\nfull\n", "--scaling block", "plan.csv:2: scaling: where the word grows"},
           {"size,prefix\n64,64\n", "", "plan.csv:2: prefix: 64 is out of range"},
           {"strip\n6\n", "--lanes 4", "plan.csv:2: strip: 6 is not a multiple"},
           {"prefix\n8\n", "--order reversed", "plan.csv:2: prefix: it needs the output buffer"},
           {"size\n64\n32\n", "--window hann", "plan.csv:3: size: the window is built for 64"},
           {"size\n64\n32\n", "--hop 16", "--hop: the frames of this plan differ"},
           {"size\n64\n", "--frame-log plan.csv", "is also an input"},
           {"size\n" + fmt::to_string(fmt::join(std::vector(100'001, 8), "\n")), "",
            "plan.csv:100002: a plan may have 100,000 rows"}}) {
    write("plan.csv", text);
    expect_refusal(std::string("run sdf --plan plan.csv ") + options, message);
  }
}

TEST_F(SdfPlanSlow, A5GSlotLeavesWithoutAGapAndComesBack) {
  std::string there = "inverse,scaling,prefix\n";
  std::string back = "scaling,strip\n";
  for (int symbol = 0; symbol < 14; ++symbol) {
    there += fmt::format("1,1 1 1 1 1 2,{}\n", symbol == 0 ? 352 : 288);
    back += fmt::format("1 1 1 1 1 0,{}\n", symbol == 0 ? 352 : 288);
  }
  write("there.csv", there);
  write("back.csv", back);
  const Bins slot = output_of(
      "sdf --size 4096 --plan there.csv --signal qam:256 --frames 14 --save-input grid.txt "
      "--frame-log f.csv");
  EXPECT_EQ(slot.size(), 61440U);
  EXPECT_EQ(logged(kFirstOut).back() - logged(kFirstOut).front(), 61440 - 4096 - 288);

  write_samples("slot.txt", slot);
  const Bins points = output_of("sdf --size 4096 --plan back.csv --input slot.txt");
  const Bins grid = read_samples("grid.txt");
  ASSERT_EQ(points.size(), grid.size());
  double signal = 0;
  double error = 0;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    signal += std::norm(std::complex<double>(grid[k].re, grid[k].im));
    error += std::norm(std::complex<double>(points[k].re - grid[k].re, points[k].im - grid[k].im));
  }
  EXPECT_LT(100 * std::sqrt(error / signal), 0.05);
}

TEST_F(SdfPlanSlow, EachFrameOfAMixedPlanEqualsItsRunAlone) {
  const std::vector<std::tuple<int, int, std::string>> rows = {
      {4096, 0, "full"},      {64, 1, "1 2 3"},         {64, 0, "full"},
      {1024, 1, "3 2 1 0 2"}, {4096, 1, "2 2 1 1 1 1"}, {1024, 0, "full"}};
  std::string plan = "size,inverse,scaling\n";
  for (const auto& [size, inverse, scaling] : rows)
    plan += fmt::format("{},{},{}\n", size, inverse, scaling);
  write("plan.csv", plan);
  const Bins y = output_of(
      "sdf --plan plan.csv --frames 6 --input-gaps 0.2 --output-stalls 0.3 --save-input x.txt");
  const Bins x = read_samples("x.txt");
  std::ptrdiff_t first = 0;
  for (const auto& [size, inverse, scaling] : rows) {
    write_samples("frame.txt", Bins(x.begin() + first, x.begin() + first + size));
    EXPECT_EQ(
        output_of(fmt::format("sdf --engine fast --input frame.txt --size {} --scaling {} {}", size,
                              replaced(scaling, " ", ","), inverse == 1 ? "--inverse" : "")),
        Bins(y.begin() + first, y.begin() + first + size));
    first += size;
  }
}

TEST_F(SdfPlanSlow, ARadarSeesATone90DecibelsBelowAnother) {
  Bins x;
  std::complex<double> exact;
  for (int n = 0; n < 512; ++n) {
    const double turn = kTurn * n / 512;
    const auto value =
        std::polar(30000.0, 40.3 * turn) + std::polar(30000 / std::pow(10, 4.5), 170 * turn);
    x.push_back({std::llround(value.real()), std::llround(value.imag())});
    const double weight = 0.35875 - 0.48829 * std::cos(turn) + 0.14128 * std::cos(2 * turn) -
                          0.01168 * std::cos(3 * turn);
    exact += std::complex<double>(x[n].re, x[n].im) * std::polar(weight, -170 * turn);
  }
  write_samples("x.txt", x);
  const double scale =
      run("sdf --size 512 --window blackman-harris --scaling block --twiddle-bits 18 "
          "--output-bits 20 --input x.txt --output y.txt")["output_scale"];
  const Bin weak = read_samples("y.txt").at(170);
  EXPECT_NEAR(20 * std::log10(std::hypot(weak.re, weak.im) * scale / std::abs(exact)), 0, 1);
}

TEST_F(SdfPlanSlow, TheWifiCaptureHasItsPilotsAndItsEmptyBins) {
  if (!link_data()) return;
  const Bins y =
      output_of("sdf --size 64 --strip 16 --input data/openofdm/dot11a.sc16 --skip 331 --frames 4");
  for (std::size_t symbol = 0; symbol < 4; ++symbol) {
    const auto level = [&](int k) {
      return std::hypot(y[64 * symbol + k].re, y[64 * symbol + k].im);
    };
    for (const int pilot : {7, 21, 43, 57}) EXPECT_GT(level(pilot), 5 * level(32)) << symbol;
  }
}

}  // namespace
}  // namespace fftsim::tb
