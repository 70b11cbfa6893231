#include <fmt/format.h>

#include <cmath>
#include <cstring>

#include "sim/base/random.h"
#include "sim/base/text.h"
#include "sim/commands/run/run.h"
#include "tb/support/browser.h"

namespace fftsim::tb {
namespace {

const std::string kCapture = "data/openofdm/dot11a.sc16";

class Tune : public ProgramTest {
 protected:
  Json tune(const std::string& arguments, int status = 0) const {
    return report("tune " + arguments + " --engine fast", status);
  }

  /// What follows "fftsim run " in the command that a search has printed.
  static std::string choice_of(const Json& tuned) {
    return tuned["best"]["command"].get<std::string>().substr(std::strlen("fftsim run "));
  }

  std::string obstacle(const std::string& arguments) const {
    const Json json = tune(arguments, 1);
    EXPECT_EQ(json["best"], nullptr);
    return json["failures"].dump();
  }
};

class TuneSlow : public Tune {
 protected:
  /// Of the bins that a run gives for the capture, against the DFT of the file's own words.
  double sqnr_against_the_file(const std::string& arguments) const {
    const double scale = run(arguments + " --output bins.txt")["output_scale"];
    const Bins bins = read_samples("bins.txt");
    const double unit = scale * std::ldexp(1.0, 16 - run(arguments)["output_bits"].get<int>());
    const std::string bytes = read(kCapture);
    std::vector<std::int16_t> parts(2 * (203 + bins.size()));
    std::memcpy(parts.data(), bytes.data(), bytes.size());
    double signal = 0;
    double noise = 0;
    for (std::size_t start = 0; start < bins.size(); start += 64) {
      Bins frame;
      for (std::size_t n = 203 + start; frame.size() < 64; ++n)
        frame.push_back({parts[2 * n], parts[2 * n + 1]});
      const Spectrum exact = exact_dft(frame);
      for (std::size_t k = 0; k < 64; ++k) {
        const auto [re, im] = bins[start + k];
        signal += std::norm(exact[k]);
        noise += std::norm(std::complex<double>(re * unit, im * unit) - exact[k]);
      }
    }
    return 10 * std::log10(signal / noise);
  }

  struct Exhaustion {
    double least_toggles = INFINITY;
    int designs = 0;
  };

  /// Tries each of some widths with each of `schedules` on the capture.
  Exhaustion exhaust(const std::string& core, const std::vector<std::string>& schedules) const {
    RunSettings settings;
    settings.threads = 1;
    settings.stimulus = {{}, FileSettings(path(kCapture)), {}, 203};
    Exhaustion all;
    OutputFiles none;
    for (const std::string& schedule : schedules) {
      for (int widths = 0; widths < 5 * 5 * 4; ++widths, ++all.designs) {
        const auto design = design_of(
            fmt::format("{} --scaling {} --data-bits {} --twiddle-bits {} --guard-bits {}", core,
                        schedule, 9 + widths / 20, 7 + widths / 4 % 5, widths % 4));
        settings.engine = EngineKind::kGolden;
        const RunResult golden = fftsim::run(*design, settings, none);
        if (golden.overflows() > 0 || golden.findings.accuracy.sqnr_of_source() < 50) continue;
        settings.engine = EngineKind::kFast;
        const RunResult fast = fftsim::run(*design, settings, none);
        all.least_toggles =
            std::min(all.least_toggles, static_cast<double>(fast.toggles->total) /
                                            static_cast<double>(fast.findings.frames));
      }
    }
    return all;
  }

  void expect_the_best_of(const std::string& core, const Json& tuned,
                          const std::vector<std::string>& schedules) const {
    EXPECT_GE(sqnr_against_the_file(choice_of(tuned) + " --engine golden"), 50);
    const Exhaustion all = exhaust(core, schedules);
    EXPECT_NEAR(tuned["best"]["cost"], all.least_toggles, 0.02 * all.least_toggles);
    EXPECT_GE(all.designs, 10 * tuned["runs"].get<int>());
  }

  const std::string wifi_ = " --input " + kCapture + " --skip 203 --min-sqnr 50";
};

TEST_F(TuneSlow, OnWifiParallelIsAsCheapAsAnExhaustiveSweepAndPassesCosim) {
  if (!link_data()) return;
  const Json tuned = report("tune parallel" + wifi_);
  EXPECT_EQ(tuned["best"]["report"]["engine"], "cosim");
  EXPECT_GT(tuned["best"]["report"]["compared"]["registers"], 0);
  std::vector<std::string> schedules(16);
  for (int i = 0; i < 16; ++i) schedules[i] = fmt::format("{},{}", i / 4, 1 + i % 4);
  expect_the_best_of("parallel", tuned, schedules);
}

TEST_F(TuneSlow, OnWifiSdfIsAsCheapAsAnExhaustiveSweep) {
  if (!link_data()) return;
  std::vector<std::string> schedules(27);
  for (int i = 0; i < 27; ++i) schedules[i] = fmt::format("{},{},{}", i / 9, i / 3 % 3, 1 + i % 3);
  expect_the_best_of("sdf --size 64", tune("sdf --size 64" + wifi_), schedules);
}

TEST_F(TuneSlow, AQuietToneGetsAScheduleThatBeatsFullScaling) {
  Random random(1, Random::kSignal);
  std::string text;
  for (int n = 0; n < 2 * 4096; ++n) {
    const std::complex<double> tone = std::polar(0.1, 2 * M_PI * 300.3 * n / 4096);
    const Sample noise = random.pair_below(2001);
    text += fmt::format("{} {}\n", tone.real() + (noise.re - 1000) * 1e-6,
                        tone.imag() + (noise.im - 1000) * 1e-6);
  }
  write("tone.txt", text);
  for (const std::string core : {"parallel", "sdf --cost bits"}) {
    const Json tuned = tune(core + " --size 4096 --input tone.txt --min-sqnr 50");
    const Json& chosen = tuned["best"]["report"];
    const Json full = run(choice_of(tuned) + " --scaling full --engine golden");
    EXPECT_EQ(chosen["overflows"]["total"], 0) << core;
    EXPECT_GE(chosen["accuracy"]["source_sqnr_db"], 50) << core;
    EXPECT_GE(chosen["accuracy"]["source_sqnr_db"],
              full["accuracy"]["source_sqnr_db"].get<double>() + 6)
        << core;
  }
}

TEST_F(TuneSlow, EveryCoreGetsADesignThatNoSingleBitImproves) {
  for (const Core& core : cores()) {
    SCOPED_TRACE(core.name);
    const Json tuned = tune(core.name + " --frames 6 --min-sqnr 40 --cost bits");
    const Json& best = tuned["best"];
    const Json again = run(choice_of(tuned) + " --engine golden --min-source-sqnr 40");
    EXPECT_EQ(again["overflows"]["total"], 0);
    int bits = 0;
    for (const char* kind : {"register_bits", "memory_bits", "rom_bits"})
      bits += again["storage"][kind].get<int>();
    EXPECT_EQ(best["cost"], bits);
    EXPECT_GE(best["one_bit_away"].size(), 5U);
    for (const Json& other : best["one_bit_away"])
      EXPECT_TRUE(other["bits"] >= bits || other["source_sqnr_db"] < 40 || other["overflows"]);
  }
}

TEST_F(TuneSlow, TheResultIsTheSameOnAnyThreadsAndThePageLeadsWithIt) {
  const std::string search = "parallel --size 32 --frames 600 --min-sqnr 45 ";
  Json one = tune(search + "--threads 1");
  Json three = tune(search + "--threads 3 --report page.html");
  one["best"].erase("report");
  three["best"].erase("report");
  EXPECT_EQ(one, three);
  EXPECT_THAT(expect_sound_page(*this, "page.html", 3)["text"].get<std::string>(),
              HasSubstr(choice_of(one)));
}

TEST_F(TuneSlow, TheMarginKeepsALouderInputFromOverflowing) {
  const std::string search =
      "sdf --size 64 --frames 20 --signal chirp --amplitude 0.1 --min-sqnr 40";
  const auto overflows_at = [&](const Json& tuned, const std::string& amplitude) {
    return run(choice_of(tuned) + " --engine golden --amplitude " +
               amplitude)["overflows"]["total"];
  };
  EXPECT_GT(overflows_at(tune(search), "0.28"), 0);
  const Json roomy = tune(search + " --margin-db 9");
  EXPECT_EQ(overflows_at(roomy, "0.28"), 0);
  EXPECT_THAT(roomy["warnings"], IsEmpty());
  for (const Json& word : roomy["best"]["headroom"]) EXPECT_GT(word["headroom_db"], 8.9);
  EXPECT_THAT(tune(search + " --margin-db 21")["warnings"].dump(), HasSubstr("as clipped"));
}

TEST_F(TuneSlow, ASynthesizedCostIsThatOfItsCommand) {
  const std::string design = "prime --size 5 --data-bits 5 --twiddle-bits 5 ";
  const std::string search = design + "--scaling full --min-sqnr 10 --guard-bits " +
                             run(design + "--engine golden")["config"]["guard_bits"].dump();
  EXPECT_EQ(tune(search + " --cost energy")["best"]["cost"],
            report("power " + design + "--no-fpga")["energy"]["pj_per_frame"]);
  const Json luts = report("fpga " + design + "--family ice40")["fpga"]["lut"];
  EXPECT_EQ(tune(search + " --cost lut --family ice40")["best"]["cost"], luts);
  EXPECT_EQ(report("sweep " + design + "--vary seed=1 --cost lut --family ice40 --min-sqnr 10 " +
                   "--dir d")["cheapest"]["lut"],
            luts);
}

TEST_F(Tune, GivenOptionsStayAndTheSavedFileRepeatsTheRunFromAnotherFolder) {
  Bins samples;
  for (int n = 0; n < 62; ++n) samples.push_back({n * n * 37 % 9001 - 4500, n * 911 % 7001 - 3500});
  write_samples("it's in.txt", samples);
  std::filesystem::create_directory(path("saved"));
  const Json tuned = Json::parse(
      shell(R"("$0" tune prime --input it*.txt --twiddle-bits 13 --min-sqnr 30 --engine fast )"
            "--save saved/best.toml --json")
          .output);
  const Json& best = tuned["best"];
  EXPECT_EQ(best["options"]["twiddle_bits"], 13);
  EXPECT_LT(best["options"]["data_bits"], 12);
  EXPECT_EQ(best["options"]["full_scale"], 32768);
  const Json again = run("--config saved/best.toml --engine fast");
  EXPECT_EQ(again["accuracy"], best["report"]["accuracy"]);
  EXPECT_EQ(again["toggles"]["per_frame"], best["cost"]);
  EXPECT_EQ(shell("\"$0\" run " + choice_of(tuned) + " --engine golden --min-sqnr 30").status, 0);
}

TEST_F(TuneSlow, EveryWidthGetsTheSameSignalOrThereIsAWarning) {
  if (!link_data()) return;
  const std::string search = "parallel --frames 20 --skip 203 --min-sqnr 50 --input data/openofdm/";
  const Json words = tune(search + "dot11a.hex")["best"];
  EXPECT_EQ(words["options"]["word_bits"], 16);
  EXPECT_EQ(words["one_bit_away"], tune(search + "dot11a.sc16")["best"]["one_bit_away"]);
  EXPECT_THAT(tune("prime --frames 2 --min-sqnr 20")["warnings"].dump(), HasSubstr("whole words"));
}

TEST_F(TuneSlow, AGoalOutOfReachNamesWhatLimitsIt) {
  const std::string core = "parallel --frames 4 --save best.toml ";
  const auto only = [](const std::string& cause) {
    return testing::AllOf(HasSubstr("limited by " + cause), testing::Not(HasSubstr("and by")));
  };
  EXPECT_THAT(obstacle(core + "--min-sqnr 60 --twiddle-bits 7"), only("--twiddle-bits 7, which"));
  EXPECT_THAT(obstacle(core + "--min-sqnr 60 --data-bits 8"), only("--data-bits 8, which"));
  EXPECT_THAT(obstacle(core + "--min-sqnr 200"), HasSubstr("--data-bits 24, the core's most"));
  EXPECT_THAT(obstacle(core + "--min-sqnr 20 --scaling 0,1"), HasSubstr("butterfly1 overflows"));
  EXPECT_THAT(obstacle(core + "--min-sqnr 20 --scaling 2,3 --margin-db 6 --signal dc "
                              "--amplitude 0.3"),
              HasSubstr("overflows with the input 6 dB louder"));
  EXPECT_THAT(obstacle(core + "--min-sqnr 20 --signal zeros"), HasSubstr("all zeros"));
  EXPECT_THAT(obstacle("sdf --size 64 --frames 4 --output-bits 8 --min-sqnr 60"),
              only("the output's 8 bits"));
  EXPECT_THAT(files(), IsEmpty());
}

TEST_F(TuneSlow, AWinnerThatItsEngineDoesNotConfirmFails) {
  const Json json = tune("parallel --frames 9 --min-sqnr 30 --inject output_port:30", 1);
  EXPECT_THAT(json["failures"].dump(), HasSubstr("mismatch at clock"));
}

TEST_F(Tune, MistakesAreRefused) {
  write("in.txt", "5 6\n");
  expect_refusal("tune --min-sqnr 50", "name a core");
  expect_refusal("tune parallel", "--min-sqnr: name the SQNR to reach");
  const std::string search = "tune parallel --min-sqnr 50 ";
  expect_refusal(search + "--cost watts", "is not toggles, bits,");
  expect_refusal(search + "--margin-db -1", "from 0 to 100");
  expect_refusal(search + "--family ecp5", "it needs --cost dsp or lut");
  expect_refusal(search + "--glitches", "it needs --cost energy or area");
  expect_refusal(search + "--input in.txt --save in.txt", "is also an input");
  EXPECT_THAT(shell("cat in.txt | \"$0\" " + search + "--input -").errors, HasSubstr("not a pipe"));
}

}  // namespace
}  // namespace fftsim::tb
