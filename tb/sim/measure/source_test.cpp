// The figures that go back to the input before it was rounded, and those of each frame.
#include <fmt/format.h>

#include <set>
#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using Source = ProgramTest;
using SourceSlow = ProgramTest;
using EachFrame = ProgramTest;

TEST_F(Source, ACaptureLosesWhatRoundingItTakes) {
  if (!link_data()) return;
  const std::string capture =
      "parallel --engine fast --input data/openofdm/dot11a.sc16 --skip 203 --scaling 2,1 "
      "--twiddle-bits 10 --guard-bits 1 ";
  const Json narrow = run(capture + "--data-bits 11 --min-sqnr 50")["accuracy"];
  EXPECT_NEAR(narrow["sqnr_db"], 50.9, 0.05);
  EXPECT_NEAR(narrow["source_sqnr_db"], 49.4, 0.05);
  run(capture + "--data-bits 11 --min-source-sqnr 50", 1);
  EXPECT_THAT(fftsim("run " + capture + "--data-bits 11").output, HasSubstr("49.4 dB against"));
  const Json whole = run(capture)["accuracy"];
  EXPECT_EQ(whole["source_sqnr_db"], whole["sqnr_db"]);
  EXPECT_THAT(fftsim("run " + capture).output, testing::Not(HasSubstr("source SQNR")));
}

TEST_F(Source, ItsSqnrIsThatOfTheDefinitionThroughOverlapsAndPadding) {
  const Bins fine = input_of("parallel --engine fast --size 16 --frames 5");
  write_samples("in.txt", fine);
  const std::string narrow =
      " --engine fast --input in.txt --full-scale 32768 --data-bits 8 --output out.txt";
  const auto expect_sqnr = [&](const Json& json, const Spectrum& exact) {
    const Bins output = read_samples("out.txt");
    ASSERT_EQ(output.size(), exact.size());
    double signal = 0;
    double error = 0;
    for (std::size_t i = 0; i < exact.size(); ++i) {
      const double scale = 256 * json["output_scale"].get<double>();
      signal += std::norm(exact[i]);
      error += std::norm(exact[i] - scale * std::complex<double>(output[i].re, output[i].im));
    }
    EXPECT_NEAR(json["accuracy"]["source_sqnr_db"], 10 * std::log10(signal / error), 1e-6);
  };

  Spectrum bins;
  for (std::size_t first = 3; first + 16 - 7 < fine.size(); first += 7) {
    Bins frame(&fine[first], fine.data() + std::min(first + 16, fine.size()));
    frame.resize(16);
    for (const std::complex<double>& bin : exact_dft(frame)) bins.push_back(bin);
  }
  expect_sqnr(run("parallel --size 16 --skip 3 --hop 7 --scaling none --reset-at 9" + narrow),
              bins);

  write("delay.txt", "0\n1\n");
  Spectrum delayed = {0};
  for (std::size_t i = 0; i + 1 < fine.size(); ++i) delayed.emplace_back(fine[i].re, fine[i].im);
  expect_sqnr(run("filter --size 32 --taps delay.txt" + narrow), delayed);
}

TEST_F(SourceSlow, EvmGainsSixDecibelsWithEachBitAndOwesNothingToLuck) {
  const auto evm_db = [&](const std::string& options) {
    const Json json = run(options + " --engine fast --no-toggles");
    EXPECT_THAT(json["warnings"], IsEmpty());
    return 20 * std::log10(json["accuracy"]["evm_percent"].get<double>() / 100);
  };
  for (const std::string core :
       {"parallel --signal qam:4", "parallel --size 4096 --lanes 2 --signal qam:4",
        "parallel --size 1024 --inverse --signal qam:256", "prime --signal qam:32",
        "multidim --size 16 --signal qam:1024", "filter --signal qam:8"}) {
    for (int bits = 12; bits < 16; ++bits) {
      EXPECT_NEAR(evm_db(fmt::format("{} --data-bits {}", core, bits)) -
                      evm_db(fmt::format("{} --data-bits {}", core, bits + 1)),
                  6, 1)
          << core << bits;
    }
    EXPECT_NEAR(evm_db(core + " --amplitude 0.5"), evm_db(core + " --amplitude 0.503"), 0.7)
        << core;
  }
}

TEST_F(SourceSlow, QamHasItsPointsOnThirteenSixteenthsOfTheBins) {
  for (int points = 4; points <= 1024; points *= 2) {
    const Bins grid = input_of(fmt::format(
        "multidim --dims 1 --size 16384 --inverse --engine fast --frames 1 --signal qam:{}",
        points));
    std::set<std::pair<std::int64_t, std::int64_t>> seen;
    for (const Bin& point : grid) seen.emplace(point.re, point.im);
    EXPECT_EQ(seen.size(), points + 1U);
    EXPECT_EQ(std::count(grid.begin(), grid.end(), Bin{}), 16384 * 3 / 16);
  }
  expect_refusal("run parallel --signal qam:48", "a power of two from 4 to 1024");
}

TEST_F(Source, EvmIsTheErrorAtThePointsOfTheGrid) {
  const Json json =
      run("parallel --engine fast --inverse --signal qam:64 --frames 4 --data-bits 20 "
          "--twiddle-bits 8 --save-input in.txt --output out.txt");
  const Bins grid = read_samples("in.txt");
  const Bins output = read_samples("out.txt");
  double signal = 0;
  double error = 0;
  for (std::size_t first = 0; first < grid.size(); first += 64) {
    const Spectrum received = exact_dft({&output[first], &output[first] + 64});
    for (std::size_t k = 0; k < 64; ++k) {
      const std::complex<double> sent(grid[first + k].re, grid[first + k].im);
      signal += std::norm(sent);
      error += sent == 0.0 ? 0 : std::norm(received[k] * json["output_scale"].get<double>() - sent);
    }
  }
  EXPECT_NEAR(json["accuracy"]["evm_percent"].get<double>() / std::sqrt(error / signal), 100, 0.1);
}

TEST_F(EachFrame, TheLogAndTheReportNameTheFrameThatOverflowed) {
  link_inputs("io/exports");
  const Json json =
      run("parallel --scaling 2,2 --input exports/one-loud-frame.txt --engine fast "
          "--frame-log log.csv");
  const Json& first = json["overflows"]["first"];
  EXPECT_EQ(first["frame"], 6);
  EXPECT_EQ(json["overflows"]["blocks"].begin().key(), first["block"]);
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("the first is in frame 6"));

  const std::vector<std::string> lines = split(trimmed(read("log.csv")), '\n');
  ASSERT_EQ(lines.size(), json["frames"].get<std::size_t>() + 1);
  EXPECT_EQ(lines[0], "frame,size,inverse,scale,overflows,first_in,first_out,sqnr_db");
  for (std::size_t frame = 0; frame + 1 < lines.size(); ++frame) {
    const std::vector<std::string> cells = split(lines[frame + 1], ',');
    EXPECT_THAT(lines[frame + 1], testing::StartsWith(fmt::format("{},64,0,16,", frame)));
    EXPECT_EQ(std::stoi(cells[4]), frame == 6 ? json["overflows"]["total"].get<int>() : 0);
    EXPECT_EQ(std::stoi(cells[6]) - std::stoi(cells[5]), json["latency"]["first_out"]);
    EXPECT_EQ(std::stoi(cells[6]) == first["clock"], frame == 6);
    EXPECT_EQ(std::stod(cells[7]) < 40, frame == 6);
  }
  EXPECT_TRUE(run("parallel --engine fast")["overflows"]["first"].is_null());
}

}  // namespace
}  // namespace fftsim::tb
