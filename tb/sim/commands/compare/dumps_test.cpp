// Pairs of files as testbenches dump them.
#include <fmt/format.h>

#include "tb/sim/commands/compare/compare_fixture.h"

namespace fftsim::tb {
namespace {

class Dumps : public Compare {
 protected:
  Json dumped(const std::string& name, const std::string& arguments, int status = 0) const {
    std::filesystem::copy(source_folder() / "tb/sim/commands/compare/dumps" / name, path(),
                          std::filesystem::copy_options::overwrite_existing |
                              std::filesystem::copy_options::recursive);
    return report("compare " + arguments +
                      (arguments.find("--size") == std::string::npos ? " --size 16" : ""),
                  status);
  }

  static void expect_forward(const Json& json, double scale, double sqnr_db) {
    EXPECT_EQ(json["found"]["direction"], "forward");
    EXPECT_EQ(json["found"]["output_scale"], scale);
    EXPECT_NEAR(json["accuracy"]["sqnr_db"], sqnr_db, 0.06);
  }
};

TEST_F(Dumps, BlockExponentsAreFoundWithOrWithoutTheirColumn) {
  const Json json = dumped("block-exponent", "in.txt out.txt --size 64");
  expect_forward(json, 1, 89.8);
  EXPECT_THAT(json["found"]["exponents"], ElementsAre(3, 3, 1, 3, 0, 2, 3, 1));
  EXPECT_THAT(json["faults"], IsEmpty());
  shell("tail -n +2 out.txt | cut -d ' ' -f 1,2 > bare.txt");
  EXPECT_EQ(report("compare in.txt bare.txt --size 64")["found"], json["found"]);
}

TEST_F(Dumps, SamplesThatEnterLateAreADelay) {
  const Json json = dumped("late-frame", "in.txt out.txt --size 64", 1);
  EXPECT_THAT(json["failures"], ElementsAre("delay: the samples enter 3 places late"));
  EXPECT_EQ(json["faults"].size(), 1U);
}

TEST_F(Dumps, TheInputMayBeTakenInDigitReversedOrder) {
  const Json json = dumped("reversed-input", "in.txt out.txt --size 64");
  expect_forward(json, 64, 72.2);
  EXPECT_EQ(json["found"]["input_order"], "digit-reversed");
  EXPECT_EQ(json["found"]["input_radix"], 4);
}

TEST_F(Dumps, ThePackingOrTheDirectionSettlesWhichHalfIsRe) {
  const Json open = dumped("im-above-re", "in.hex out.hex");
  EXPECT_EQ(open["found"]["direction"], "inverse");
  EXPECT_THAT(open["found"]["doubts"].dump(), HasSubstr("forward if re and im are exchanged"));
  for (const std::string option : {"--direction forward", "--packing re_low"}) {
    const Json json = dumped("im-above-re", "in.hex out.hex " + option);
    expect_forward(json, 16, 77.9);
    EXPECT_THAT(json["found"]["doubts"], IsEmpty());
  }
}

TEST_F(Dumps, UnknownWordsAheadOfTheOutputAreSkipped) {
  const Json unasked = dumped("leading-x", "in.txt out.hex");
  expect_forward(unasked, 16, 78.4);
  EXPECT_THAT(unasked["notes"],
              ElementsAre("out.hex:1: 5 leading samples with unknown bits skipped"));
  for (const std::string option : {"--output-skip 5", "--output-skip 2", "--output-skip-lines 5"})
    EXPECT_EQ(dumped("leading-x", "in.txt out.hex " + option)["accuracy"], unasked["accuracy"]);
}

TEST_F(Dumps, APackingSplitsDecimalWordsOfTheFileThatHasThem) {
  EXPECT_THAT(dumped("packed-decimal", "in.txt out.txt", 1)["failures"].dump(),
              HasSubstr("--output-packing re_low"));
  for (const std::string option : {"--output-packing re_low", "--packing re_low"})
    expect_forward(dumped("packed-decimal", "in.txt out.txt " + option), 16, 77.8);
  EXPECT_EQ(input_of("parallel --engine fast --input out.txt --packing re_low")[0],
            (Bin{1503, -3363}));
}

TEST_F(Dumps, FloatsInHexComeFromTwoFilesEach) {
  expect_forward(dumped("float-hex", "in_re.txt,in_im.txt out_re.txt,out_im.txt --format f32hex"),
                 1, 151.5);
}

TEST_F(Dumps, AWordsBitsApplyToTheFileOfWords) {
  const Json json = dumped("word-bits-mixed", "in.hex out.txt --word-bits 18");
  expect_forward(json, 1, 119.3);
  EXPECT_THAT(json["notes"].dump(), HasSubstr("--word-bits applies to in.hex alone"));
}

TEST_F(Dumps, AHeadingAboveDoublesIsNamedAndAnExactOutputHasNoError) {
  const Json json = dumped("heading", "in.txt out.txt --skip-lines 2 --format f64hex");
  EXPECT_EQ(json["found"]["output_scale"], 1);
  EXPECT_TRUE(json["accuracy"]["sqnr_db"].is_null());
  EXPECT_EQ(json["accuracy"]["max_error_lsb"], 0);
  expect_refusal("compare in.txt out.txt --size 16", "use --skip-lines 2");
}

TEST_F(Dumps, AChannelOrAFormatOfTheInputLeavesAComplexArrayAlone) {
  std::vector<std::int16_t> stereo;
  for (const Bin& sample : noise(64))
    stereo.insert(stereo.end(),
                  {static_cast<std::int16_t>(sample.re), static_cast<std::int16_t>(sample.im)});
  write("in.bin", {reinterpret_cast<const char*>(stereo.data()), 2 * stereo.size()});
  const std::string reading = " --size 16 --format ci16 --channels 0";
  for (const std::string output : {"out.npy", "out.txt"}) {
    const Json ours =
        run(fmt::format("parallel --engine fast --input in.bin --output {}{}", output, reading));
    EXPECT_NEAR(report(fmt::format("compare in.bin {}{}", output, reading))["accuracy"]["sqnr_db"],
                ours["accuracy"]["sqnr_db"], 1e-6);
  }
}

}  // namespace
}  // namespace fftsim::tb
