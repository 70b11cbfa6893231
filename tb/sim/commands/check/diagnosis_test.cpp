// Each fault gets its own name, and a core without one gets none.
#include <map>

#include "tb/sim/commands/check/check_fixture.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

class DiagnosisSlow : public CheckSlow {
 protected:
  void SetUp() override { link_inputs("commands/check/designs"); }

  /// The draft of one of the designs around dft.v.
  std::string draft_of(const std::string& name) const {
    return fftsim(fmt::format("check --init designs/{}.v designs/dft.v --top top", name)).output;
  }

  Json under(const std::string& description, int status, const std::string& options = "") const {
    write("fft.toml", description);
    return report("check fft.toml " + options, status);
  }

  static void expect_fault(const Json& json, const std::string& kind, const std::string& text) {
    ASSERT_THAT(kinds_in(json), ElementsAre(kind));
    EXPECT_THAT(json["faults"][0]["text"].get<std::string>(), HasSubstr(text));
    EXPECT_EQ(json["found"]["order"], "natural");
    EXPECT_EQ(json["found"]["output_scale"], 16);
  }

  /// A description of any_core.sv, with these of its inputs tied.
  static std::string any_core(int bits, int lanes, int stages, const std::string& ties) {
    return fmt::format(R"(sources = "designs/any_core.sv"
      top = "any_core"
      size = {}
      lanes = {}
      parameters = {{W = {}, Lanes = {}}}
      tie = {{cfg_stages = {}, {}}}
      [ports]
      clock = "clk"
      reset = "rst"
      in_valid = "in_valid"
      in_re = "in_re"
      in_im = "in_im"
      out_valid = "out_valid"
      out_re = "out_re"
      out_im = "out_im")",
                       1 << stages, lanes, bits, lanes, stages, ties);
  }
};

TEST_F(DiagnosisSlow, ARandomFaultGetsItsOwnNameAndACorrectCoreNone) {
  const std::vector<std::string> names = {"",         "timing", "timing", "delay",    "one-shot",
                                          "sign",     "sign",   "sign",   "bin-bias", "twiddle",
                                          "overflow", "stuck",  "slip"};
  // Three turns in each round have no fault.
  const std::size_t round = names.size() + 2;
  std::map<std::string, int> named;
  Dice dice;
  for (std::size_t turn = 0; turn < 3 * round; ++turn) {
    const std::size_t fault = std::max<std::size_t>(turn % round, 2) - 2;
    const bool is_wide = dice(0, 1) == 1;
    const int lanes = is_wide ? 2 : 1;
    const int stages = dice(3, 6);
    const int beats = (1 << stages) / lanes;
    const int amount = fault == 1   ? dice(1, 2 * beats)
                       : fault <= 3 ? dice(1, beats / 4)
                                    : dice(0, 63);
    const std::string description = any_core(
        is_wide ? 20 : 14, lanes, stages,
        fmt::format(
            "cfg_fault = {}, cfg_amount = {}, cfg_truncates = {}, cfg_reverses_output = {}, "
            "cfg_reverses_input = {}, cfg_deaf = {}",
            fault, amount, dice(0, 1), dice(0, 1), fault == 0 ? dice(0, 1) : 0,
            fault == 0 || fault > 7 ? dice(0, 1) : 0));
    write("fft.toml", description);
    const ToolResult result = fftsim("check fft.toml --json");
    SCOPED_TRACE(description.substr(0, description.find("[ports]")) + result.errors);
    const std::vector<std::string> kinds = kinds_in(Json::parse(result.output));
    EXPECT_EQ(kinds, fault == 0 ? std::vector<std::string>() : words(names[fault]));
    EXPECT_EQ(result.status, fault == 0 || names[fault] == "bin-bias" ? 0 : 1);
    ++named[kinds.empty() ? "" : kinds[0]];
  }
  for (const std::string& name : names) EXPECT_GE(named[name], 3) << name;
}

TEST_F(DiagnosisSlow, AnInputInAnotherOrderIsGivenInThatOrder) {
  const std::string tone = "--signal tone:3 --output bins.txt";
  under(any_core(14, 1, 4, "cfg_reverses_input = 0"), 0, tone);
  const std::string natural = read("bins.txt");
  EXPECT_EQ(under(any_core(14, 1, 4, "cfg_reverses_input = 1"), 0, tone)["found"]["input_order"],
            "bit-reversed");
  EXPECT_EQ(read("bins.txt"), natural);
}

TEST_F(DiagnosisSlow, ValidAndDataOutOfStepAreTiming) {
  expect_fault(under(draft_of("valid-late"), 1), "timing", "valid is 3 clocks late");
  expect_fault(under(draft_of("data-late"), 1), "timing",
               "the data lags valid by 1 clock, and bin 15 is lost");
  expect_fault(under(any_core(14, 1, 4, "cfg_fault = 1, cfg_amount = 32"), 1), "timing",
               "valid is 32 clocks late");
}

TEST_F(DiagnosisSlow, ALostSignAndABiasOfSomeBinsAreNamed) {
  expect_fault(under(draft_of("lost-sign"), 1), "sign", "a shift or an extension drops the sign");
  expect_fault(under(draft_of("bin-bias"), 0), "bin-bias", "-11 LSB in bin 1, +11 LSB in bin 9");
}

TEST_F(DiagnosisSlow, AnUnscaledCoreOverflowsUntilItsInputIsQuieter) {
  const Json loud = under(draft_of("unscaled"), 1);
  EXPECT_EQ(loud["found"]["output_scale"], 1);
  EXPECT_THAT(kinds_in(loud), ElementsAre("wrap-around", "overflow"));
  EXPECT_THAT(loud["failures"].dump(), HasSubstr("--amplitude 0.031 comes out right"));
  EXPECT_THAT(kinds_in(report("check fft.toml --amplitude 0.031")), IsEmpty());
}

TEST_F(DiagnosisSlow, BlockFloatingPointPassesWithItsExponent) {
  const std::string draft = draft_of("exponent");
  const Json json = under(draft, 0, "--frames 8 --frame-log log.csv");
  EXPECT_THAT(json["found"]["exponents"], ElementsAre(0, 0, 0, 1, 0, 0, 0, 1));
  EXPECT_THAT(read("log.csv"), HasSubstr("\n3,16,0,32,"));
  const Json unnamed = under(replaced(draft, "out_exponent = \"exponent\"", ""), 1, "--frames 8");
  EXPECT_EQ(unnamed["accuracy"], json["accuracy"]);
  EXPECT_THAT(kinds_in(unnamed), IsEmpty());
  EXPECT_THAT(unnamed["failures"].dump(), HasSubstr("block floating point; name the port"));
  EXPECT_THAT(under(replaced(draft, "= \"exponent\"", "= \"out_valid\""), 1)["failures"].dump(),
              HasSubstr("do not have the exponent"));
}

TEST_F(DiagnosisSlow, ALastFrameThatNeedsInputIsPushedThoughItsValidComes) {
  const Json json = under(draft_of("needs-push"), 0);
  EXPECT_EQ(json["needs_push"], true);
  expect_fault(report("check fft.toml --input-gaps 0.2", 1), "timing", "without the input's gaps");
}

TEST_F(DiagnosisSlow, AOneShotCorePassesWithAResetForEachFrame) {
  const std::string draft = draft_of("one-shot");
  expect_fault(under(draft, 1), "one-shot", "reset_each_frame = true");
  expect_sound(under("reset_each_frame = true\n" + draft, 0), "natural", "forward", 33);
}

TEST_F(DiagnosisSlow, OneStartPulseGivesAFrameEvery16Clocks) {
  const std::string draft = draft_of("start-once");
  const Json json = under("start_once = true\n" + draft, 0);
  EXPECT_EQ(json["latency"]["frame_interval"], 16);
  EXPECT_THAT(json["warnings"].dump(), testing::Not(HasSubstr("frame_gap")));
  const Json unstated = under(draft, 0);
  EXPECT_EQ(unstated["latency"], json["latency"]);
  EXPECT_THAT(unstated["warnings"].dump(), HasSubstr("start_once = true"));
  expect_fault(
      under("start_once = true\n" + replaced(draft, "in_start_lead = 1", "in_start_lead = 3"), 1),
      "delay", "2 places late; the core is measured with in_start_lead = 1");
}

TEST_F(DiagnosisSlow, ANarrowCoreGetsItsGapToo) {
  const Json json = under(draft_of("gap-8-bits"), 0);
  EXPECT_NEAR(json["accuracy"]["sqnr_db"], 22, 1);
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("frame_gap = 20"));
}

TEST_F(DiagnosisSlow, AWrongSizeIsNamedAndWhatIsLeftSaysWhatWasTried) {
  const std::string sound = any_core(14, 1, 4, "cfg_fault = 0");
  EXPECT_THAT(under(replaced(sound, "size = 16", "size = 64"), 1)["failures"],
              ElementsAre(HasSubstr("give size = 16")));
  const Json mixed = under(replaced(sound, "out_im = \"out_im\"", "out_im = \"out_re\""), 1);
  EXPECT_THAT(kinds_in(mixed), testing::Each("noise"));
  const Json cut = under("output_bits = 3\n" + sound, 1);
  EXPECT_THAT(kinds_in(cut), IsEmpty());
  EXPECT_THAT(cut["failures"].dump(), HasSubstr("These change nothing: a gap between frames,"));
}

}  // namespace
}  // namespace fftsim::tb
