// The proofs, the soak and the mutants of tb/verify, and that each of them can fail.
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

class VerifySlow : public CoreTest {
 protected:
  ToolResult script(const std::string& name, const std::string& arguments) const {
    std::vector<std::string> call = words(arguments);
    call.insert(call.begin(), {"python3", "-B", source_folder() / "tb/verify" / (name + ".py")});
    return run_tool({call, path(), "python3"});
  }
};

TEST_F(VerifySlow, EachPropertyHoldsIsCoveredAndFailsOnItsBrokenCopy) {
  const ToolResult result = script("prove", "--quick");
  EXPECT_EQ(result.status, 0) << result.output << result.errors;
  for (const Core& core : cores())
    EXPECT_THAT(result.output, HasSubstr("proved " + core.name + " bound: "));
}

TEST_F(VerifySlow, AProofFailsForACoreThatIsSlowerThanItsBound) {
  change_rtl("multidim/fftsim_multidim.sv", ".Drain(LoopDepth)", ".Drain(LoopDepth + 1)");
  const ToolResult result = script("prove", "multidim");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.output, HasSubstr("FAIL   multidim bound: it fails at clock"));
  EXPECT_THAT(result.output, HasSubstr("prove: 5 of 6 properties proved"));
}

TEST_F(VerifySlow, TheSoakGoesOnWhereItStoppedAndNamesTheSeedThatFails) {
  const std::string soak = "--state soak.json --effort 1e6 --program " + kProgram + " --clocks ";
  write("soak.json", R"({"seeds": 3, "clocks": {"sdf": 50}})");
  EXPECT_THAT(script("soak", soak + "51 --jobs 1").output, HasSubstr("seed 3: "));
  const std::string state = read("soak.json");
  EXPECT_EQ(Json::parse(state)["seeds"], 4);
  EXPECT_EQ(Json::parse(state)["clocks"]["sdf"], 50);
  EXPECT_GT(Json::parse(state)["clocks"]["real-factor"], 1000);

  change_rtl("common/fftsim_output_port.sv", "last_o     = last_q", "last_o = !last_q");
  const ToolResult result = script("soak", soak + "1e9 --jobs 2");
  EXPECT_EQ(result.status, 1);
  EXPECT_THAT(result.errors, HasSubstr("FAIL at seed 4: " + kProgram + " run multidim --size"));
  EXPECT_EQ(read("soak.json"), state);
}

TEST_F(VerifySlow, MutantsSurviveATestThatRunsNoRtlAndNotOneThatDoes) {
  const std::string mutate = "real_factor --count 4 --program " +
                             std::filesystem::read_symlink("/proc/self/exe").string() + " --tests ";
  const ToolResult blind = script("mutate", mutate + "Export.AFileNameStaysText");
  EXPECT_EQ(blind.status, 1);
  EXPECT_THAT(blind.output, HasSubstr("4 mutants: 4 SURVIVED"));
  EXPECT_THAT(script("mutate", mutate + "RealFactorHandshake.ModelAndRtl*").output,
              HasSubstr("\nkilled: fftsim_"));
}

}  // namespace
}  // namespace fftsim::tb
