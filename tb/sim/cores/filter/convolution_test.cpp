// The filter against convolution in the time domain.
#include "models/fixed/coefficient.h"
#include "tb/sim/cores/filter/filter_fixture.h"

namespace fftsim::tb {
namespace {

using FilterConvolution = FilterTest;

const double kOneDecibel = std::pow(10, 1.0 / 20);

TEST_F(FilterConvolution, ReachesItsSqnrAtEverySize) {
  for (int size = 16; size <= 4096; size *= 2) {
    const std::string core =
        kFilter + fmt::format("--size {} --frames {} --no-toggles", size, 2 + 2048 / size);
    const Outcome usual = outcome_of(core);
    const Spectrum exact = filtered(taps_, usual.input);
    EXPECT_GE(usual.sqnr_db(exact), 80) << size;
    EXPECT_NEAR(usual.json["accuracy"]["sqnr_db"], usual.sqnr_db(exact), 1e-3) << size;
    EXPECT_GE(outcome_of(core + " --twiddle-bits 18 --guard-bits 5").sqnr_db(exact), 86) << size;
  }
}

TEST_F(FilterConvolution, HoldsOnEveryLaneCountWithEitherTwiddles) {
  for (const char* geometry :
       {"16 --lanes 2", "128 --lanes 4", "32 --lanes 16", "512 --lanes 16"}) {
    for (const char* twiddles : {"plain", "mirrored"}) {
      const Outcome outcome = outcome_of(
          kFilter + fmt::format("--size {} --twiddles {} --frames 4", geometry, twiddles));
      EXPECT_GE(outcome.sqnr_db(filtered(taps_, outcome.input)), 79) << geometry << twiddles;
    }
  }
}

TEST_F(FilterConvolution, TheOrderChangesNoOutput) {
  const Bins patent = outcome_of(kFilter + "--frames 3").output;
  for (const char* order : {"paired", "best", "4,0,7,1,2,6,5,3", "6,2,4,3,5,0,1,7"}) {
    EXPECT_EQ(outcome_of(kFilter + "--frames 3 --order " + order).output, patent) << order;
  }
}

TEST_F(FilterConvolution, TheOutputIsAsLongAsAnyInput) {
  const Outcome noise = outcome_of(kFilter + "--frames 40");
  double power = 0;
  int samples = 0;
  for (const int length : {1, 2, 7, 8, 9, 20, 33, 47, 48, 49, 55, 56, 57, 112, 113}) {
    write_samples("short.txt", {noise.input.begin(), noise.input.begin() + length});
    const Outcome outcome = outcome_of(kFilter + "--input short.txt --input-gaps 0.3");
    ASSERT_EQ(outcome.input.size(), length);
    EXPECT_EQ(outcome.json["compared"]["bins"], length);
    EXPECT_THAT(outcome.json["notes"], IsEmpty());
    const double error = outcome.rms_error(filtered(taps_, outcome.input));
    if (length >= 56) continue;
    power += error * error * length;
    samples += length;
  }
  EXPECT_LE(std::sqrt(power / samples),
            noise.rms_error(filtered(taps_, noise.input)) * kOneDecibel);
}

TEST_F(FilterConvolution, AStreamMayEndWhereABatchOfFramesDoes) {
  const Bins noise = outcome_of("filter --overlap 0 --frames 257 --no-toggles").input;
  for (const int length : {16384, 16385}) {
    write_samples("long.txt", {noise.begin(), noise.begin() + length});
    const Outcome outcome = outcome_of("filter --overlap 0 --input long.txt --no-toggles");
    EXPECT_EQ(outcome.input, Bins(noise.begin(), noise.begin() + length));
    EXPECT_EQ(outcome.output.size(), length);
  }
}

TEST_F(FilterConvolution, AWiFiCaptureWithGapsAndStallsErrsNoMoreThanNoise) {
  if (!link_data()) return;
  const Outcome noise = outcome_of(kFilter);
  const Outcome capture = outcome_of(
      kFilter + "--input data/openofdm/dot11a.sc16 --input-gaps 0.3 --output-stalls 0.3");
  EXPECT_EQ(4 * capture.output.size(), read("data/openofdm/dot11a.sc16").size());
  EXPECT_GT(capture.json["latency"]["last_out_max"], capture.json["latency"]["last_out_min"]);
  EXPECT_LE(capture.rms_error(filtered(taps_, capture.input)),
            noise.rms_error(filtered(taps_, noise.input)) * kOneDecibel);
}

TEST_F(FilterConvolution, GapsStallsAndAResetChangeNoOutput) {
  const Bins smooth = outcome_of(kFilter + "--frames 6").output;
  for (const char* traffic : {"--input-gaps 0.5", "--output-stalls 0.5", "--reset-at 245"}) {
    const Outcome outcome = outcome_of(kFilter + "--frames 6 " + traffic, "systemc");
    EXPECT_EQ(outcome.output, smooth) << traffic;
    EXPECT_GT(outcome.json["clocks"], 310) << traffic;
  }
}

TEST_F(FilterConvolution, NoOverlapGivesCircularConvolutionAtTheFullRate) {
  const Outcome outcome = outcome_of(kFilter + "--overlap 0 --frames 20");
  ASSERT_EQ(outcome.input.size(), 20U * 64);
  Spectrum exact;
  for (auto frame = outcome.input.begin(); frame != outcome.input.end(); frame += 64) {
    const Spectrum part = filtered(taps_, {frame, frame + 64}, true);
    exact.insert(exact.end(), part.begin(), part.end());
  }
  EXPECT_GE(outcome.sqnr_db(exact), 80);
  EXPECT_EQ(outcome.json["latency"]["frame_interval_min"], 8);
  EXPECT_EQ(outcome.json["latency"]["frame_interval_max"], 8);
}

TEST_F(FilterConvolution, TapsMayFillAllButOneBeatOfAFrame) {
  taps_.h.resize(54);
  taps_.h.back() = {0.3, -0.2};
  write_taps(taps_);
  const Outcome outcome = outcome_of(kFilter + "--frames 40");
  EXPECT_EQ(outcome.json["config"]["overlap"], 56);
  EXPECT_EQ(outcome.json["latency"]["frame_interval"], 8);
  EXPECT_GE(outcome.sqnr_db(filtered(taps_, outcome.input)), 80);
}

TEST_F(FilterConvolution, NewTapsApplyFromTheirFrame) {
  Taps second = taps_;
  second.h = {{0, 0.9}, 0.2};
  write_values("second.txt", second.h);
  const Outcome outcome = outcome_of(
      kFilter + "--frames 8 --reconfigure 3:second.txt --reconfigure 4:h.txt --output-stalls 0.3");
  Spectrum exact = filtered(taps_, outcome.input);
  const Spectrum changed = filtered(second, outcome.input);
  std::copy_n(changed.begin() + 3 * 56, 56, exact.begin() + 3 * 56);
  EXPECT_GE(outcome.sqnr_db(exact), 80);
}

TEST_F(FilterConvolution, ResponsesGiveWhatTheirTapsGive) {
  const auto response = [](const Spectrum& taps) {
    Spectrum bins(64);
    for (int k = 0; k < 64; ++k) {
      for (std::size_t n = 0; n < taps.size(); ++n)
        bins[k] += taps[n] * std::polar(1.0, -kTurn * k * n / 64);
    }
    return bins;
  };
  const Bins from_taps = outcome_of(kFilter + "--frames 4").output;
  write_taps({response(taps_.v), response(taps_.w), response(taps_.h)});
  EXPECT_EQ(outcome_of(kFilter + "--frames 4 --taps-domain frequency --overlap 8").output,
            from_taps);
}

TEST_F(FilterConvolution, ALargeGainRaisesTheScale) {
  struct Gains {
    double iq;
    double h;
    int scale;
  };
  for (const auto& [iq, h, scale] : {Gains{1, 1, 1},
                                     {1, 2, 2},
                                     {100, 1, 64},
                                     {1.9, 1.9, 2},
                                     {1000, 1000, 1 << 19},
                                     {256, 1.0 / 256, 1}}) {
    const Taps taps = {{iq}, {0, iq}, {h}};
    write_taps(taps);
    const Outcome outcome = outcome_of(kFilter + "--frames 4");
    EXPECT_EQ(outcome.json["output_scale"], scale) << iq << ' ' << h;
    EXPECT_EQ(outcome.json["overflows"]["total"], 0) << iq << ' ' << h;
    EXPECT_GE(outcome.sqnr_db(filtered(taps, outcome.input)), 80) << iq << ' ' << h;
  }
}

TEST_F(FilterConvolution, AResultBeyondFullScaleIsCountedAndWarnedOf) {
  write("gain.txt", "1.25\n");
  write_samples("loud.txt", {{30000, 100}, {-100, -30000}, {4000, 0}});
  const Outcome outcome = outcome_of("filter --taps gain.txt --input loud.txt");
  EXPECT_EQ(outcome.output.at(0).re, 32767);
  EXPECT_EQ(outcome.output.at(1).im, -32768);
  EXPECT_EQ(outcome.json["overflows"]["blocks"], Json({{"discard", 2}}));
  EXPECT_THAT(outcome.json["warnings"].dump(), HasSubstr("lower the input or the gain"));
}

TEST_F(FilterConvolution, NothingOverflowsInsideAtUnitGain) {
  write("one.txt", "1\n");
  for (const char* size : {"16", "1024"}) {
    Json blocks = run("filter --engine fast --taps one.txt --signal extremes --frames 5 --size " +
                      std::string(size))["overflows"]["blocks"];
    blocks.erase("discard");
    EXPECT_THAT(blocks, IsEmpty()) << size;
  }
}

TEST_F(FilterConvolution, TheExampleRemovesTheImageOfAnImbalancedTone) {
  Bins tone;
  for (int n = 0; n < 128; ++n) {
    tone.push_back({std::lround(16000 * std::cos(kTurn * 5 * n / 64)),
                    std::lround(16000 * 1.05 * std::sin(kTurn * 5 * (n - 0.1) / 64))});
  }
  const auto image_db = [](const Bins& samples) {
    const Spectrum bins = exact_dft({samples.begin() + 64, samples.end()});
    return 20 * std::log10(std::abs(bins[64 - 5]) / std::abs(bins[5]));
  };
  write_samples("tone.txt", tone);
  EXPECT_NEAR(image_db(tone), -29.2, 0.1);
  EXPECT_LT(image_db(outcome_of("filter --input tone.txt").output), -80);
}

TEST_F(FilterConvolution, NewTapsForIAndQApplyFromTheirFramesAndLeaveTheOthers) {
  Taps second = taps_;
  second.v = {0.5, 0.25};
  Taps third = second;
  third.w = {0, -0.9};
  third.h = {{0, 0.9}, 0.2};
  std::filesystem::create_directory(path("sub"));
  write_values("sub/v2.txt", second.v);
  write_values("sub/w3.txt", third.w);
  write_values("sub/h3.txt", third.h);
  write("sub/run.toml", R"(reconfigure = ["5:w:w3.txt", "2:v:v2.txt", "5:h3.txt"])");
  const Outcome outcome = outcome_of(kFilter + "--frames 8 --config sub/run.toml");
  Spectrum exact = filtered(taps_, outcome.input);
  for (const auto& [first, taps] : {std::pair{2 * 56, second}, {5 * 56, third}}) {
    const Spectrum changed = filtered(taps, outcome.input);
    std::copy(changed.begin() + first, changed.end(), exact.begin() + first);
  }
  EXPECT_GE(outcome.sqnr_db(exact), 78);
  EXPECT_EQ(outcome.json["config"]["reconfigure"].size(), 2U);
  expect_refusal("run filter --reconfigure 1:v:h.txt", "must be real");
  expect_refusal("run filter --reconfigure 1:h:v.txt --reconfigure 1:w.txt", "frame 1 has two");
}

TEST_F(FilterConvolution, TheBufferedVariantGivesTheSameOutputsLaterAndWithTwoFramesOfRam) {
  for (const auto& [size, lanes] : {std::pair{64, 8}, {16, 8}, {256, 2}, {1024, 16}}) {
    for (const char* twiddles : {"plain", "mirrored"}) {
      const std::string core = fmt::format("{}--size {} --lanes {} --twiddles {} --frames 6",
                                           kFilter, size, lanes, twiddles);
      const Outcome paired = outcome_of(core);
      const Outcome buffered = outcome_of(core + " --variant buffered");
      EXPECT_EQ(buffered.output, paired.output) << core;
      const auto more = [&](const char* group, const char* key) {
        return buffered.json[group][key].get<int>() - paired.json[group][key].get<int>();
      };
      EXPECT_EQ(more("latency", "first_out"), size / lanes - 1);
      EXPECT_EQ(more("latency", "frame_interval"), 0);
      EXPECT_EQ(more("storage", "memory_bits"),
                2 * size * 2 * paired.json["words"]["conjugate_combiner"]["bits"].get<int>());
    }
  }
  expect_refusal("run filter --variant buffered --order patent", "use --variant paired");
}

}  // namespace
}  // namespace fftsim::tb
