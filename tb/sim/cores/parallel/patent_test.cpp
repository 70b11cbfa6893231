// The patent's datapath: 64 points on 8 lanes.
#include <algorithm>
#include <numeric>
#include <set>

#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

using Patent = CoreTest;

TEST_F(Patent, IsWithinAThirdOfADecibelOfTheIdealAndHasNoBias) {
  const Json json = run("parallel");
  EXPECT_EQ(json["verdict"], "pass");
  EXPECT_EQ(json["config"]["order"], Json({3, 5, 1, 7, 0, 2, 6, 4}));
  EXPECT_NEAR(json["accuracy"]["ideal_sqnr_db"], 72.2, 0.1);
  EXPECT_GT(json["accuracy"]["sqnr_db"], json["accuracy"]["ideal_sqnr_db"].get<double>() - 0.3);
  for (const Json& mean : json["accuracy"]["mean_error_lsb"]) EXPECT_NEAR(mean, 0, 0.02);
  EXPECT_EQ(json["overflows"]["total"], 0);
}

TEST_F(Patent, GivesAFrameEveryEightClocksAfter27) {
  const Json json = run("parallel");
  EXPECT_EQ(json["clocks"], 827);
  EXPECT_EQ(json["latency"]["first_out"], 27);
  EXPECT_EQ(json["latency"]["last_out"], 34);
  EXPECT_EQ(json["latency"]["frame_interval"], 8);
  const Json blocks = {{"input_port", 0},         {"reorder1", 9},   {"butterfly1", 3},
                       {"address_generator", 0},  {"reorder2", 9},   {"twiddle_rom", 0},
                       {"twiddle_multiplier", 2}, {"butterfly2", 3}, {"group_delay", 0},
                       {"output_port", 1}};
  EXPECT_EQ(json["latency"]["blocks"], blocks);
}

TEST_F(Patent, TwiddleTogglesInSimulationAreTheTabulatedOnes) {
  for (const auto& [options, toggles] :
       std::map<std::string, int>{{"--order patent", 896},
                                  {"--order natural", 820},
                                  {"--order best", 836},
                                  {"--order best --twiddles mirrored", 518},
                                  {"--twiddle-bits 12", 636},
                                  {"--twiddle-bits 18", 974}}) {
    const Json shorter = run("parallel --engine fast --frames 10 " + options)["toggles"];
    const Json longer = run("parallel --engine fast --frames 11 " + options)["toggles"];
    EXPECT_EQ(shorter["steady_per_frame"]["twiddle_rom"], toggles) << options;
    EXPECT_EQ(
        longer["blocks"]["twiddle_rom"].get<int>() - shorter["blocks"]["twiddle_rom"].get<int>(),
        toggles);
  }
}

TEST_F(Patent, MirroredTwiddlesNeedFiveRowsOfEight) {
  const auto rom_bits = [&](const std::string& kind) {
    return run("parallel --engine fast --frames 1 --twiddles " +
               kind)["storage"]["blocks"]["twiddle_rom"]["rom_bits"];
  };
  EXPECT_EQ(rom_bits("plain"), 8 * 7 * 32);
  EXPECT_EQ(rom_bits("mirrored"), 5 * 7 * 32);
}

TEST_F(Patent, FindsTheSubcarriersOfAWiFiTrainingSymbol) {
  if (!link_data()) return;
  const std::string capture = "--input data/openofdm/dot11a.sc16 --skip 203";
  const Bins bins = output_of("parallel " + capture);
  EXPECT_EQ(bins.size(), 332U * 64);
  EXPECT_EQ(bins[1], (Bin{1697, -219}));
  EXPECT_EQ(bins[26], (Bin{476, 77}));
  EXPECT_EQ(bins[63], (Bin{1558, -298}));

  std::vector<int> ranked(64);
  std::iota(ranked.begin(), ranked.end(), 0);
  const auto power = [&](int k) { return bins[k].re * bins[k].re + bins[k].im * bins[k].im; };
  std::sort(ranked.begin(), ranked.end(), [&](int a, int b) { return power(a) > power(b); });
  EXPECT_THAT(std::set<int>(ranked.begin() + 52, ranked.end()),
              ElementsAre(0, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37));
  expect_engines_agree("parallel", capture + " --frames 40");
}

TEST_F(Patent, EnginesAgree) {
  expect_engines_agree("parallel", "--frames 20");
  expect_engines_agree(
      "parallel",
      "--frames 20 --signal extremes --input-gaps 0.3 --output-stalls 0.4 --reset-at 45");
}

TEST_F(Patent, ItsWaveformRecountsToTheCsv) {
  expect_vcd_recounts(
      "parallel",
      "--frames 6 --input-gaps 0.2 --output-stalls 0.3 --reset-at 33 --reconfigure 2:natural");
}

TEST_F(Patent, TheSummaryHasTheVerdictTheFiguresAndEveryBlock) {
  const ToolResult result = fftsim("run parallel");
  EXPECT_EQ(result.errors, "");
  for (const char* pattern : {"PASS +cosim: all 6,400 bins", "on all 827 clocks",
                              "SQNR +72.. dB; the ideal is 72.. dB", "first output after 27 clocks",
                              "overflows +0", "reorder1 +9 ", "twiddle_rom +- +224 +896 "}) {
    EXPECT_THAT(result.output, testing::ContainsRegex(pattern));
  }
}

}  // namespace
}  // namespace fftsim::tb
