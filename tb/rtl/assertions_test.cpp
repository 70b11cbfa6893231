// The assertions in the RTL: each rule can fail, and each tool that runs them says which did.
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

class AssertionsSlow : public CoreTest {
 protected:
  /// The first bank of `prime`'s permuters then reads the page that is being written.
  void read_the_wrong_page() const {
    change_rtl("prime/fftsim_folded_ram.sv", "{read_row, !page_i}",
               "{read_row, page_i ^ (b == 1)}");
  }

  const std::string core_ = "prime --size 3 --data-bits 5";
  const std::string message_ =
      "input_permuter.ram.bank[0].each_word_once: word 3 is read, but holds nothing new";
};

TEST_F(AssertionsSlow, EachRuleHasItsMessage) {
  std::vector<std::string> call = {
      "iverilog", "-g2012", "-DFFTSIM_ASSERTIONS",
      "-o",       "tb.vvp", source_folder() / "tb/rtl/assertions_tb.sv"};
  for (const std::string name : {"assert", "assert_stream", "assert_unread"})
    call.push_back(rtl_folder() / ("common/fftsim_" + name + ".sv"));
  tool_output({call, path(), "iverilog"});
  const std::vector<std::string> messages = {"no rule was broken",
                                             "plain: the count is too high",
                                             "plain: the count is too high",
                                             "s_axis_tvalid fell before its beat was taken",
                                             "s_axis_tdata changed in a stall",
                                             "tlast, tuser or tkeep of s_axis changed in a stall",
                                             "s_axis_tvalid is unknown",
                                             "s_axis_tready is unknown",
                                             "word 2 is overwritten before it was read",
                                             "word 1 is read, but holds nothing new"};
  for (std::size_t rule = 0; rule < messages.size(); ++rule) {
    const ToolResult result =
        run_tool({{"vvp", "-n", "tb.vvp", "+break=" + std::to_string(rule)}, path(), "iverilog"});
    EXPECT_THAT(result.output, HasSubstr(messages[rule]));
    EXPECT_EQ(result.status != 0, rule != 0) << rule;
  }
}

TEST_F(AssertionsSlow, CosimWatchesTheMemoriesAndTheRtlEngineSparesTheTime) {
  read_the_wrong_page();
  const ToolResult cosim = fftsim("run " + core_);
  EXPECT_EQ(cosim.status, 1);
  EXPECT_THAT(cosim.errors, HasSubstr(message_));
  EXPECT_THAT(cosim.errors, HasSubstr("an assertion in the RTL failed at clock 3"));
  EXPECT_GT(run(core_ + " --engine rtl", 1)["mismatches"]["golden"], 0);
}

TEST_F(AssertionsSlow, AnExportsTestbenchRunsThem) {
  read_the_wrong_page();
  report("export " + core_ + " --dir core");
  for (const char* target : {"icarus", "verilator"}) {
    const ToolResult result = run_tool({{"make", target}, path("core"), "make"});
    EXPECT_NE(result.status, 0);
    EXPECT_THAT(result.output + result.errors, HasSubstr(message_)) << target;
  }
}

TEST_F(AssertionsSlow, ACoreTellsOnASourceThatWithdrawsItsBeat) {
  report("export real-factor --size 4 --dir core");
  std::string bench = read("core/tb.sv");
  const std::string keeps = "offering || !rough";
  write("core/tb.sv", bench.replace(bench.find(keeps), keeps.size(), "!rough"));
  EXPECT_THAT(run_tool({{"make", "icarus"}, path("core"), "make"}).output,
              HasSubstr("input_rules: s_axis_tvalid fell before its beat was taken"));
}

}  // namespace
}  // namespace fftsim::tb
