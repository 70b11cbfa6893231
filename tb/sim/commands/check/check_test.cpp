#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/sim/commands/check/check_fixture.h"
#include "tb/support/browser.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

TEST_F(CheckSlow, DescribesAValidOnlyCore) {
  const Json json = check(kValidPorts, "--toggles toggles.csv --vcd run.vcd --report page.html");
  expect_sound(json, "bit-reversed", "forward", 16);
  EXPECT_EQ(json["latency"]["frame_interval"], 16);
  EXPECT_EQ(json["needs_push"], false);
  EXPECT_EQ(json["register_bits"], Json({{"core", 512 + 512 + 4 + 5}}));
  EXPECT_THAT(json["notes"].dump(), HasSubstr("stay 0: fault"));
  const std::string csv = read("toggles.csv");
  EXPECT_TRUE(Vcd(read("run.vcd")).recount("rtl", "clock,core,total", 10000) == csv);
  expect_sound_page(*this, "page.html", 3);
  EXPECT_EQ(check(kValidPorts, "--input-gaps 0.5")["accuracy"], json["accuracy"]);
}

TEST_F(CheckSlow, DescribesAClockEnabledCoreThatNeedsPushing) {
  const std::string ports = R"(top = "enable_fft"
    ports = {clock = "i_clk", reset_n = "i_reset_n", enable = "i_ce", in_data = "i_sample", )"
                            R"(out_data = "o_result", out_first = "o_sync", packing = "re_high"})";
  const Json json = check(ports);
  expect_sound(json, "natural", "inverse", 16);
  EXPECT_EQ(json["needs_push"], true);
  EXPECT_EQ(check(ports, "--input-gaps 0.5")["accuracy"], json["accuracy"]);
  // Without its sync, the outputs ahead of the first frame are found and skipped.
  const Json unmarked = check(replaced(ports, "out_first = \"o_sync\", ", ""));
  EXPECT_EQ(unmarked["found"]["skip"], 16);
  EXPECT_EQ(unmarked["accuracy"], json["accuracy"]);
}

TEST_F(CheckSlow, DescribesAReadyValidCoreFromItsDraft) {
  copy_design();
  const std::string draft = fftsim("check --init fft16.v --top ready_fft --size 16").output;
  EXPECT_THAT(draft, HasSubstr("packing = \"re_low\""));
  write("fft.toml", draft);
  const Json json = report("check fft.toml");
  expect_sound(json, "natural", "forward", 16);
  EXPECT_EQ(json["latency"]["frame_interval"], 32);
  EXPECT_EQ(report("check fft.toml --input-gaps 0.3 --output-stalls 0.5")["accuracy"],
            json["accuracy"]);
  // Without its ready, it loses what comes while it gives bins.
  write("fft.toml", replaced(draft, "in_ready = \"s_tready\"", ""));
  const Json spaced = report("check fft.toml");
  EXPECT_EQ(spaced["accuracy"], json["accuracy"]);
  EXPECT_THAT(spaced["warnings"].dump(), HasSubstr("frame_gap = 19"));
  write("fft.toml", draft + "[parameters]\nOffset = 8\n");
  expect_sound(report("check fft.toml"), "centred", "forward", 16);
  expect_refusal("check --init fft16.v", "enable_fft, pulse_fft, ready_fft or valid_fft");
}

TEST_F(CheckSlow, DescribesACoreWithStartPulsesAndTwoLanes) {
  copy_design();
  const std::string draft = fftsim("check --init fft16.v --top pulse_fft --size 16").output;
  write("fft.toml", replaced(draft, "in_start_lead = 1", "in_start_lead = 2"));
  const Json json = report("check fft.toml");
  expect_sound(json, "natural", "forward", 8);
  EXPECT_EQ(json["latency"]["frame_interval"], 8);
  EXPECT_EQ(report("check fft.toml --input-gaps 0.5")["accuracy"], json["accuracy"]);
}

TEST_F(CheckSlow, AWrongPackingIsADoubtThatTheDirectionSettles) {
  link_inputs("commands/check/designs");
  const std::string draft = fftsim("check --init designs/packing.v designs/dft.v --size 16").output;
  write("fft.toml", replaced(draft, "\"re_high\"", "\"re_low\""));
  const std::string files =
      " --signal qam:16 --output bins.txt --save-input in.txt --frame-log log.csv";
  const Json right = report("check fft.toml" + files);
  EXPECT_EQ(right["found"]["direction"], "forward");
  EXPECT_LT(right["accuracy"]["source_sqnr_db"], right["accuracy"]["sqnr_db"]);
  EXPECT_LT(right["accuracy"]["evm_percent"], 0.2);
  const std::string written = read("bins.txt") + read("in.txt") + read("log.csv");
  EXPECT_THAT(read("log.csv"), HasSubstr("\n99,16,0,16,0,"));
  EXPECT_THAT(report("check fft.toml --signal qam:16 --min-source-sqnr 90", 1)["failures"].dump(),
              HasSubstr("--min-source-sqnr 90"));

  write("fft.toml", draft);
  const Json open = report("check fft.toml");
  EXPECT_EQ(open["found"]["direction"], "inverse");
  EXPECT_THAT(open["found"]["doubts"][0].get<std::string>(), HasSubstr("packing = \"re_low\""));
  EXPECT_EQ(report("check fft.toml --direction forward" + files)["accuracy"], right["accuracy"]);
  EXPECT_EQ(read("bins.txt") + read("in.txt") + read("log.csv"), written);
}

TEST_F(CheckSlow, BrokenCoresAreDiagnosed) {
  const Json twiddle = with_fault(1, 1);
  EXPECT_EQ(twiddle["found"]["output_scale"], 16);
  EXPECT_EQ(twiddle["faults"][0]["kind"], "twiddle");
  EXPECT_THAT(twiddle["faults"][0]["text"].get<std::string>(), testing::EndsWith(": 2, 6, 10, 14"));

  const Json wrapping = with_fault(2, 1);
  EXPECT_EQ(wrapping["found"]["output_scale"], 2);
  EXPECT_EQ(wrapping["faults"][0]["kind"], "wrap-around");
  EXPECT_GT(wrapping["wrapped"]["total"], 0);

  // On a quiet input, only the full-scale probes find that.
  const Json quiet = report("check fft.toml --amplitude 0.02");
  EXPECT_THAT(quiet["warnings"].dump(), HasSubstr("wrap-around: on a full-scale input"));

  EXPECT_EQ(with_fault(3, 1)["faults"][0]["kind"], "overflow");
  const Json truncating = with_fault(4, 0);
  EXPECT_THAT(truncating["faults"][0]["text"].get<std::string>(), HasSubstr("truncation"));
  EXPECT_LT(truncating["accuracy"]["mean_error_lsb"][0], -0.3);
  EXPECT_THAT(with_fault(5, 1)["failures"][0].get<std::string>(), testing::StartsWith("timed out"));
}

TEST_F(CheckSlow, AResetInMidFrameShowsARegisterThatItMisses) {
  const Json plain = check(kValidPorts);
  const Json reset = check(kValidPorts, "--reset-at 37 --toggles toggles.csv --vcd run.vcd");
  EXPECT_EQ(reset["accuracy"], plain["accuracy"]);
  EXPECT_EQ(reset["latency"], plain["latency"]);
  EXPECT_NEAR(
      reset["toggles"]["per_frame"].get<double>() / plain["toggles"]["per_frame"].get<double>(), 1,
      0.01);
  EXPECT_EQ(reset["clocks"], plain["clocks"].get<int>() + 37 + 8);
  EXPECT_TRUE(Vcd(read("run.vcd")).recount("rtl", "clock,core,total", 10000) ==
              read("toggles.csv"));

  EXPECT_THAT(check(kValidPorts, "--reset-at 5000")["warnings"].dump(),
              HasSubstr("the core idles"));
  expect_refusal("check fft.toml --reset-at 1000000000000", "the core would idle");

  EXPECT_EQ(with_fault(6, 0)["accuracy"], plain["accuracy"]);
  EXPECT_EQ(report("check fft.toml --reset-at 37", 1)["verdict"], "fail");
  describe(replaced(kValidPorts, "reset = \"reset\"\n", ""));
  expect_refusal("check fft.toml --reset-at 37", "it needs a port reset or reset_n");
}

TEST_F(CheckSlow, ArraysOfAnyShapeAreCountedAndWhatIsNotIsNamed) {
  write("dft2.sv", read_source(source_folder() / "tb/sim/commands/check/designs/dft2.sv"));
  write("dft2.toml", R"(sources = ["dft2.sv"]
    top = "dft2"
    size = 2
    lanes = 2
    ports = {clock = "clk", in_valid = "in_valid", in_re = "in_re", in_im = "in_im", )"
                     R"(out_valid = "out_valid", out_re = "out_re", out_im = "out_im"})");
  const Json json = report("check dft2.toml");
  EXPECT_EQ(json["accuracy"]["max_error_lsb"], 0);
  EXPECT_EQ(json["register_bits"], Json({{"dft2", 34 + 34 + 48 + 3}, {"held", 3 + 7}}));
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("through an interface: bus in marker"));
  // On zeros, only the 8 bits of one word of `history` toggle on each clock, and one valid once.
  const Json quiet = report("check dft2.toml --signal zeros");
  EXPECT_NEAR(quiet["toggles"]["blocks"]["dft2"], 8 * quiet["clocks"].get<int>(), 2);
}

TEST_F(CheckSlow, NoFileOfTheDesignOrOfAnEarlierRunIsLost) {
  check(kValidPorts);
  expect_refusal("check fft.toml --vcd faults.vh", "is also an input");
  expect_refusal("check fft.toml --toggles twiddles.mem", "is also an input");
  write("bins.txt", "1 2\n");
  const Json mute = check(kValidPorts + "[tie]\nfault = 5\n", "--output bins.txt", 1);
  EXPECT_EQ(read("bins.txt"), "1 2\n");
  EXPECT_THAT(mute["notes"], ElementsAre("bins.txt is not written, as the order is not known"));
  write("twiddles.mem", "0\n1\nqq\n");
  expect_refusal("check fft.toml", "twiddles.mem:3: $readmem");
}

TEST_F(CheckSlow, EachExpectationCanFail) {
  const std::string met = kValidPorts + R"([expect]
    order = "bit-reversed"
    direction = "forward"
    scale = 16
    latency = 16
    min_sqnr = 70)";
  EXPECT_EQ(check(met)["verdict"], "pass");
  for (const auto& [from, to, message] : std::vector<std::array<const char*, 3>>{
           {"\"bit-reversed\"", "\"natural\"",
            "expected the order natural, but found bit-reversed"},
           {"\"bit-reversed\"", "[0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 15, 7]",
            "15 at place 14"},
           {"forward", "inverse", "expected the direction inverse"},
           {"scale = 16", "scale = 8", "(fitted)"},
           {"latency = 16", "latency = 15", "expected a latency of 15, but found 16"},
           {"= 70", "= 90", "below the 90"}}) {
    EXPECT_THAT(check(replaced(met, from, to), "", 1)["failures"].dump(), HasSubstr(message));
  }
}

TEST_F(CheckSlow, AMistakeGetsAMessageThatListsTheRealNames) {
  check(kValidPorts);
  for (const auto& [from, to, message] : std::vector<std::array<const char*, 3>>{
           {"in_valid", "in_vaild",
            "fft.toml:7: in_vaild: no such key; did you mean in_valid? Use clock,"},
           {"\"di_re\"", "\"di_rx\"",
            "no input 'di_rx'; did you mean di_re? Use clock, di_en, di_im,"},
           {"\"di_re\"", "\"di_im\"", "named twice"},
           {"\"do_en\"", "\"do_re\"", "one port of one bit"},
           {"valid_fft", "valid_ff", "did you mean valid_fft?"},
           {"[ports]", "input_bits = 18\n[ports]", "the ports have 16 bits"},
           {"[ports]", "[tie]\nfault = 8\n[ports]", "8 does not fit its 3 bits"},
           {"out_im = \"do_im\"", "", "out_im: this key is missing"}}) {
    describe(replaced(kValidPorts, from, to));
    expect_refusal("check fft.toml", message);
  }
  describe(kValidPorts);
  expect_refusal("check fft.toml --output-stalls 0.5", "stalls need a port out_ready");
  expect_refusal("check fft.toml --vcd fft16.v", "is also an input");
  std::filesystem::remove(path("twiddles.mem"));
  EXPECT_THAT(fftsim("check fft.toml").errors, HasSubstr("cannot open 'twiddles.mem'"));
}

TEST_F(CheckSlow, ACompileErrorShowsVerilatorsMessageUnderTheUsersName) {
  describe(kValidPorts);
  write("fft16.v", "module valid_fft(output y);\n  assign y = ;\nendmodule\n");
  const ToolResult result = fftsim("check fft.toml");
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.errors, HasSubstr("%Error: fft16.v:2:"));
  EXPECT_THAT(result.errors, HasSubstr("syntax error"));
}

TEST_F(CheckSlow, PathsWithShellCharactersAreData) {
  const std::string folder = "-a $HOME `touch oops` 'b';/";
  copy_design(folder);
  std::filesystem::rename(path(folder + "fft16.v"), path(folder + "$(touch oops) x.v"));
  write(folder + "my fft.toml", "sources = \"$(touch oops) x.v\"\nsize = 16\n" + kValidPorts);
  const ToolResult result =
      run_tool({{kProgram, "check", "./" + folder + "my fft.toml"}, path(), ""});
  EXPECT_EQ(result.status, 0) << result.errors;
  EXPECT_EQ(files().size(), 1U);
}

TEST_F(CheckSlow, AnExportGivesTheLatencyAndSqnrOfARun) {
  for (const std::string core :
       {"parallel --size 32 --lanes 4 --order 3,5,1,7,0,2,6,4", "prime --size 7 --inverse",
        "real-factor --size 16", "sdf --size 16",
        "multidim --dims 1 --size 16 --data-bits 12 --scaling none"}) {
    SCOPED_TRACE(core);
    report("export " + core + " --dir core");
    const Json ours = run(core + " --engine fast");
    const Json found = report("check core/fftsim.toml");
    for (const char* key : {"first_out", "last_out", "frame_interval"})
      EXPECT_EQ(found["latency"][key], ours["latency"][key]);
    EXPECT_NEAR(found["accuracy"]["sqnr_db"], ours["accuracy"]["sqnr_db"], 0.5);
    EXPECT_NEAR(found["found"]["output_scale"].get<double>() / ours["output_scale"].get<double>(),
                1, 1e-4);
    EXPECT_THAT(found["faults"], IsEmpty());
  }
}

}  // namespace
}  // namespace fftsim::tb
