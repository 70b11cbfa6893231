// What the filter reports, and what it refuses.
#include "tb/sim/cores/filter/filter_fixture.h"

namespace fftsim::tb {
namespace {

using FilterReport = FilterTest;

TEST_F(FilterReport, TheConjugateCostsOneClockAndTwoGroupsAtAnySize) {
  for (const int size : {64, 1024}) {
    const Json json = run(fmt::format("filter --engine fast --frames 3 --size {}", size));
    const int bin_bits = json["words"]["conjugate_combiner"]["bits"];
    const Json& storage = json["storage"]["blocks"]["conjugate_generator"];
    EXPECT_EQ(json["latency"]["blocks"]["conjugate_generator"], 1);
    EXPECT_EQ(storage["register_bits"], 2 * 8 * 2 * bin_bits + 4);
    EXPECT_EQ(storage["memory_bits"], 0);
  }
}

TEST_F(FilterReport, TheBlocksLatenciesAddUp) {
  for (const char* options : {"", "--overlap 0", "--overlap 40 --lanes 2 --output-stalls 0.3"}) {
    const Json latency = run(kFilter + "--engine fast --frames 5 " + options)["latency"];
    double sum = 0;
    for (const Json& clocks : latency["blocks"]) sum += clocks.get<double>();
    EXPECT_NEAR(sum, latency["first_out"], 1e-9) << options;
    EXPECT_GE(latency["blocks"]["overlap"], 1) << options;
    EXPECT_LT(latency["blocks"]["overlap"], 3) << options;
  }
}

TEST_F(FilterReport, CountsTwoTransformsAndFourProductsABin) {
  const auto products = [&](const std::string& core) {
    return run(core + " --engine fast --frames 2")["operations"]["real_multiplications"].get<int>();
  };
  EXPECT_EQ(products("filter"), 2 * products("parallel") + 4 * 4 * 64);
}

TEST_F(FilterReport, TheSfdrIsThatOfTheOutputsSpectrum) {
  const Outcome outcome = outcome_of(kFilter + "--signal tone:5 --frames 2");
  const Spectrum exact = filtered(taps_, outcome.input);
  const Spectrum actual = exact_dft({outcome.output.begin(), outcome.output.begin() + 64});
  double carrier = 0;
  double spur = 0;
  for (int k = 0; k < 64; ++k) {
    std::complex<double> bin;
    for (int n = 0; n < 64; ++n) bin += exact[n] * std::polar(1.0, -std::acos(-1.0) * k * n / 32);
    if (k == 5) carrier = std::abs(bin);
    if (k != 5) spur = std::max(spur, std::abs(actual[k] - bin));
  }
  EXPECT_NEAR(outcome.json["accuracy"]["sfdr_db"], 20 * std::log10(carrier / spur), 0.01);
}

TEST_F(FilterReport, AnNpyFileIsFlat) {
  run("filter --engine fast --frames 2 --output y.npy");
  EXPECT_THAT(read("y.npy").substr(0, 128), HasSubstr("'shape': (112,"));
  EXPECT_EQ(read("y.npy").size(), 128U + 112 * 16);
}

TEST_F(FilterReport, AFaultIsCaught) {
  for (const char* block : {"overlap", "fft.butterfly2", "conjugate_generator", "filter2",
                            "coefficient_generator", "ifft.reorder1", "discard"}) {
    const Json json = run(kFilter + "--engine fast --frames 12 --inject " + block + ":260", 1);
    EXPECT_GT(json["mismatches"]["golden"], 0) << block;
  }
}

TEST_F(FilterReport, RefusesTapsThatCannotWork) {
  write("empty.txt", "");
  write("blank.txt", "# no taps\n\n");
  write("rows.txt", "0.2, 0.6, 0.2\n0.1, 0.3, 0.1\n");
  write("huge.txt", "1\n1e300\n");
  write_values("long.txt", Spectrum(58, 0.01));
  write_values("longer.txt", Spectrum(5000, 0.01));
  write_values("twenty.txt", Spectrum(20, 0.01));
  write_values("turned.txt", Spectrum(64, {0, 1}));
  const auto refuses = [&](const std::string& options, const std::string& message) {
    expect_refusal("run filter " + options, message);
  };
  refuses("--taps empty.txt", "empty.txt: the file is empty");
  refuses("--taps blank.txt", "blank.txt");
  refuses("--taps missing.txt", "missing.txt");
  refuses("--taps rows.txt", "rows.txt:1: there are 3 columns; give one tap on each line");
  write("typo.txt", "O.25\n0.5\n");
  refuses("--taps typo.txt", "typo.txt:1: 'O.25' is skipped as a heading, but may be a damaged");
  refuses("--taps huge.txt", "huge.txt:2: this is beyond the limit");
  refuses("--taps-i h.txt", "h.txt:1: this tap is complex");
  refuses("--taps-q h.txt", "must be real; put complex ones in --taps");
  refuses("--taps-q turned.txt --taps-domain frequency --overlap 0", "not the conjugate of bin 0");
  refuses("--taps long.txt", "58 are too long for 64 points; use --size 128 or more");
  refuses("--taps-i longer.txt --overlap 0", "even --size 4096 takes only 4096");
  refuses("--taps twenty.txt --overlap 16", "do not fit an overlap of 16; use --overlap 24");
  refuses("--taps h.txt --reconfigure 2:twenty.txt", "--reconfigure: taps with a combined length");
  refuses("--taps h.txt --taps-domain frequency", "add --overlap K");
  refuses("--taps h.txt --taps-domain frequency --overlap 8", "not one for each of the 64 bins");
  refuses("--taps h.txt --output h.txt", "h.txt is also an input");
}

TEST_F(FilterReport, RefusesOptionsThatCannotWork) {
  expect_refusal("run filter --order natural", "not paired; use paired or best");
  expect_refusal("run filter --overlap 12", "use a multiple of 8 from 0 to 56");
  expect_refusal("run filter --overlap 64", "use a multiple of 8 from 0 to 56");
  expect_refusal("run filter --size 8192", "from 16 to 4096");
  expect_refusal("run filter --reconfigure h.txt", "is not FRAME:FILE");
  expect_refusal("run filter --taps-domain frequency", "it needs --taps");
  expect_refusal("run filter --hop 32", "one unbroken stream");
  expect_refusal("run filter --inverse", "it does not apply to filter");
  expect_refusal("run filter --scaling none", "it does not apply to filter");
}

TEST_F(FilterReport, TapsAsDesignToolsSaveThemGiveTheSameFilter) {
  link_inputs("io/exports");
  const auto output_with = [&](const std::string& option) {
    return output_of("filter --engine fast --frames 3 --amplitude 0.2 " + option);
  };
  write("row.txt", "0.25, 0.5, 0.25\n");
  write("pair.txt", "0.25 0.5\n");
  for (const auto& [option, plain] : std::map<std::string, std::string>{
           {"--taps exports/taps-real.coe", "0.125\n0.25\n0.125\n"},
           {"--taps exports/taps-width.coe", "0\n-3\n15\n46\n-117\n"},
           {"--taps exports/taps-index.csv", "0.25\n0.5\n0.25\n"},
           {"--taps row.txt", "0.25\n0.5\n0.25\n"},
           {"--taps-i pair.txt", "0.25\n0.5\n"}}) {
    write("plain.txt", plain);
    EXPECT_EQ(output_with(option), output_with(words(option)[0] + " plain.txt")) << option;
  }
  EXPECT_THAT(run("filter --engine fast --frames 1 --taps pair.txt")["warnings"].dump(),
              HasSubstr("pair.txt:1: its two numbers are read as one complex tap"));
}

TEST_F(FilterReport, TapsThatRoundToNothingGetAWarning) {
  write("tiny.txt", "1e-6\n2e-6\n");
  write("small.txt", "0.001\n");
  const auto warnings = [&](const std::string& options) {
    return run("filter --engine fast --frames 4 " + options)["warnings"].dump();
  };
  EXPECT_THAT(warnings("--taps tiny.txt"), HasSubstr("the taps round to an all-zero filter"));
  EXPECT_THAT(warnings("--reconfigure 2:tiny.txt"), HasSubstr("from frame 2 on round to"));
  EXPECT_THAT(warnings("--taps small.txt --taps-i small.txt --taps-q small.txt"),
              HasSubstr("all-zero filter"));
  EXPECT_EQ(warnings("--taps small.txt"), "[]");
}

}  // namespace
}  // namespace fftsim::tb
