// Each check of the RTL, on RTL that deserves to fail it.
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

using BrokenRtlSlow = CoreTest;
using testing::StartsWith;

const std::string kSmall = "parallel --size 16 --lanes 4 --data-bits 8";

TEST_F(BrokenRtlSlow, AWrongTwiddleIsCaughtInItsRegisterAndAtTheOutput) {
  change_rtl("common/fftsim_pkg.sv", "+ 0.5));", "+ 900.5));");
  const Json cosim = run(kSmall + " --frames 2", 1);
  EXPECT_EQ(cosim["mismatches"]["first"]["block"], "twiddle_rom");
  EXPECT_EQ(cosim["mismatches"]["first"]["signal"], "re_q[1]");
  EXPECT_EQ(cosim["mismatches"]["first"]["expected"], 16384);
  EXPECT_EQ(cosim["mismatches"]["first"]["actual"], 16384 + 900);
  EXPECT_GT(run(kSmall + " --frames 20 --engine rtl", 1)["mismatches"]["golden"], 0);
  EXPECT_THAT(icarus_verdict(kSmall, "--frames 20"), StartsWith("FAIL"));
}

TEST_F(BrokenRtlSlow, AMissingResetShowsInIcarusAndFromRandomState) {
  change_rtl("common/fftsim_output_port.sv", "step_q          <= '0;", "");
  EXPECT_EQ(run(kSmall + " --engine rtl")["verdict"], "pass");
  EXPECT_THAT(icarus_verdict(kSmall, "--frames 2"), HasSubstr("the step has left its frame"));
  std::vector<int> statuses;
  for (const char* seed : {"1", "2", "3", "4"})
    statuses.push_back(fftsim("run " + kSmall + " --engine rtl --random-start " + seed).status);
  EXPECT_THAT(statuses, testing::AllOf(testing::Contains(1), testing::Each(testing::Le(1))));
}

TEST_F(BrokenRtlSlow, ABeatThatDoesNotHoldInAStallIsCaught) {
  const std::string blinks =
      "logic blink; always_ff @(posedge clk_i) blink <= rst_ni && valid_q && !ready_i;";
  const std::string stalls = kSmall + " --engine rtl --output-stalls 0.5";
  change_rtl("common/fftsim_output_port.sv", "assign last_o     = last_q;",
             blinks + "assign last_o = last_q ^ blink;");
  EXPECT_EQ(run(stalls, 1)["mismatches"]["first"]["signal"], "m_axis_tlast in a stall");
}

TEST_F(BrokenRtlSlow, ACoreThatGivesNoOutputTimesOut) {
  change_rtl("common/fftsim_output_port.sv", "assign valid_o    = valid_q;",
             "assign valid_o = 1'b0;");
  const Json json = run(kSmall + " --engine rtl", 1);
  EXPECT_EQ(json["mismatches"]["first"]["signal"], "m_axis_tvalid");
  EXPECT_EQ(json["frames"], 0);
  EXPECT_THAT(fftsim("run " + kSmall + " --engine rtl").output, HasSubstr("FAIL"));
  EXPECT_EQ(run(kSmall, 1)["mismatches"]["first"]["signal"], "m_axis_tvalid");
}

TEST_F(BrokenRtlSlow, AFailedAssertionFailsTheRun) {
  change_rtl("parallel/fftsim_reorder_control.sv", "waiting <= 1 << SpanBits", "waiting < 2");
  const ToolResult result = fftsim("run " + kSmall);
  EXPECT_EQ(result.status, 1);
  EXPECT_EQ(result.output, "");
  EXPECT_THAT(result.errors, HasSubstr("unread beat overwritten"));
}

TEST_F(BrokenRtlSlow, YosysFindsARegisterThatIsNotListed) {
  change_rtl(
      "common/fftsim_input_port.sv", "assign last_error_o  = last_error_q;",
      "logic late; always_ff @(posedge clk_i) late <= last_error_q; assign last_error_o = late;");
  EXPECT_EQ(synthesized_bits(kSmall)["input_port"], listed_bits(kSmall)["input_port"] + 1);
}

TEST_F(BrokenRtlSlow, ASyntaxErrorIsReportedInVerilatorsWords) {
  change_rtl("common/fftsim_input_port.sv", "endmodule", "endmodul");
  const ToolResult result = fftsim("run parallel");
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.errors, HasSubstr("syntax error"));
}

}  // namespace
}  // namespace fftsim::tb
