// A run says what holds its accuracy down, and only where that is so.
#include <regex>

#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class Limits : public ProgramTest {
 protected:
  Json accuracy_of(const std::string& arguments) const {
    return run(arguments + " --engine golden --frames 8")["accuracy"];
  }

  std::vector<std::string> causes_of(const std::string& arguments) const {
    const Json accuracy = accuracy_of(arguments);
    std::vector<std::string> causes;
    for (const Json& limit : accuracy["limits"]) causes.push_back(limit["cause"]);
    return causes;
  }

  /// The first limit must be `cause`, and the option that it names must gain 3 dB.
  void expect_remedy(const std::string& arguments, const std::string& cause) const {
    SCOPED_TRACE(arguments);
    const Json before = accuracy_of(arguments);
    ASSERT_FALSE(before["limits"].empty());
    ASSERT_EQ(before["limits"][0]["cause"], cause);
    const std::string text = before["limits"][0]["text"];
    std::smatch option;
    ASSERT_TRUE(std::regex_search(text, option, std::regex("--[a-z-]+ [a-z0-9,]+"))) << text;
    EXPECT_GT(accuracy_of(arguments + " " + option.str())["sqnr_db"],
              before["sqnr_db"].get<double>() + 3);
  }
};

using LimitsSlow = Limits;

TEST_F(LimitsSlow, EachRemedyHelps) {
  for (const std::string core : {"parallel --lanes 2", "real-factor", "filter"})
    expect_remedy(core + " --guard-bits 0 --data-bits 12", "guard-bits");
  expect_remedy("parallel --rounding truncate", "rounding");
  expect_remedy("parallel --scaling 0,4 --amplitude 0.6", "overflow");
  expect_remedy("multidim --scaling 0,0,2,4", "overflow");
  write_samples("quiet.txt", input_of("parallel --frames 8 --amplitude 0.01 --engine golden"));
  expect_remedy("parallel --input quiet.txt", "quiet-input");
}

TEST_F(Limits, NoOtherCauseIsBlamed) {
  EXPECT_THAT(causes_of("parallel"), IsEmpty());
  EXPECT_THAT(causes_of("parallel --scaling 3,1 --signal dc"), ElementsAre("overflow"));
  // It overflows, but by a single LSB.
  EXPECT_THAT(causes_of("parallel --scaling 3,2 --signal dc"), IsEmpty());
  EXPECT_THAT(causes_of("parallel --twiddle-bits 8"), ElementsAre("twiddles"));
  EXPECT_THAT(causes_of("parallel --lanes 2 --guard-bits 0"), ElementsAre("guard-bits"));
  EXPECT_THAT(causes_of("parallel --amplitude 0.01"), ElementsAre("quiet-input"));
  EXPECT_THAT(causes_of("parallel --amplitude 0.02 --scaling 0,0 --guard-bits 6"),
              testing::Not(testing::Contains("quiet-input")));
  // The estimate of the twiddles' noise knows nothing of a window's weights.
  EXPECT_THAT(causes_of("sdf --size 8 --window hann --twiddle-bits 8 --signal dc"),
              ElementsAre("twiddles"));
}

TEST_F(Limits, AnOverflowUnderAScheduleNamesTheStageToShift) {
  const auto warning = [&](const std::string& core) {
    return run(core + " --engine golden --frames 2 --signal dc --amplitude 0.6")["warnings"].dump();
  };
  EXPECT_THAT(warning("parallel --size 128 --scaling 1,1,5"),
              HasSubstr("stage 1, whose radix is 8: --scaling 2,1,5"));
  EXPECT_THAT(warning("parallel --size 128 --scaling 2,0,5"),
              HasSubstr("stage 2, whose radix is 2: --scaling 2,1,5"));
  EXPECT_THAT(warning("sdf --size 64 --scaling 2,2,1"), HasSubstr("stage 3"));
  // The last pair can shift no further.
  EXPECT_THAT(warning("sdf --size 64 --scaling 1,1,3"), HasSubstr("--scaling 1,2,3"));
  EXPECT_THAT(warning("multidim --scaling 2,0,2,4"), HasSubstr("stage 2"));
}

TEST_F(Limits, MessagesAboutScalingGiveTheRadices) {
  expect_refusal("run parallel --size 128 --scaling 3,3", "radices are 8, 2, 8, so full is 3,1,3");
  expect_refusal("run sdf --size 64 --lanes 8 --scaling 9,0,0", "radices are 2, 4, 8, so full");
  expect_refusal("run multidim --scaling half", "radices are 4, 4, 4, 4");
  expect_refusal("run prime --scaling 2,3", "its radix is 31, so full is 5");
}

}  // namespace
}  // namespace fftsim::tb
