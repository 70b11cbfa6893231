// Drafts, and the kinds of ports and languages that `check` can drive.
#include "tb/sim/commands/check/check_fixture.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class InterfacesSlow : public CheckSlow {
 protected:
  void SetUp() override { link_inputs("commands/check/designs"); }

  Json styled(const std::string& top, const std::string& options = "") const {
    return report("check designs/styles.v designs/dft.v --top " + top + " " + options);
  }

  /// A compiler would fail.
  std::string draft_of(const std::string& arguments) const {
    const ToolResult result = fftsim("check --init " + arguments, {"CXX=false"});
    EXPECT_EQ(result.status, 0) << result.errors;
    return result.output;
  }

  /// The same core, as the waveform of that run shows it.
  void expect_same_in_waveform(const Json& json) const {
    const std::string text = json["toml"];
    write("wave.toml",
          "waveform = \"run.vcd\"\ntop = \"rtl\"\n" + text.substr(text.find("size =")));
    const Json dumped = report("check wave.toml");
    EXPECT_EQ(dumped["accuracy"], json["accuracy"]);
    EXPECT_EQ(dumped["latency"], json["latency"]);
  }
};

TEST_F(InterfacesSlow, DraftsKnowTheNamesOfManyStyles) {
  using testing::AllOf;
  EXPECT_THAT(draft_of("designs/draft-hls.v"),
              AllOf(HasSubstr("in_ready = \"data_IN_TREADY\""), HasSubstr("\"ap_start\" = 1"),
                    HasSubstr("\"re_low\"")));
  EXPECT_THAT(draft_of("designs/draft-strobes.v"),
              AllOf(HasSubstr("in_valid = \"in_nd\""), HasSubstr("out_valid = \"out_nd\"")));
  EXPECT_THAT(draft_of("designs/draft-lanes.v"),
              HasSubstr("lanes = 1\nout_lanes = 2\ninput_bits = 32\noutput_bits = 32"));
  EXPECT_THAT(draft_of("designs/size.v designs/dft.v"),
              HasSubstr("size = 16  # from the parameter N"));
  EXPECT_THAT(report("check designs/dft2.sv")["toml"].get<std::string>(),
              HasSubstr("size = 2\nlanes = 2\ninput_bits = 16"));
  expect_refusal("check designs/slow.v --size 6", "4 lanes, which must divide it");
  EXPECT_THAT(draft_of("designs/dft4.vhd"), HasSubstr("input_bits = 12\noutput_bits = 14"));
  expect_refusal("check --init designs/dft4.vhd designs/dft.v",
                 "name either Verilog files, or VHDL files");
  expect_refusal("check --init designs/size.v designs/dft.v --top tpo",
                 "--top: the sources have no module 'tpo'; use dft or top");
}

TEST_F(InterfacesSlow, SourcesAloneGiveTheFileThatWorks) {
  const Json json = report("check designs/packing.v designs/dft.v");
  expect_sound(json, "natural", "forward", 17);
  EXPECT_THAT(json["toml"].get<std::string>(), HasSubstr("packing = \"re_low\""));
  write("fft.toml", json["toml"]);
  EXPECT_EQ(report("check fft.toml")["accuracy"], json["accuracy"]);
  EXPECT_THAT(fftsim("check designs/packing.v designs/dft.v").output,
              testing::StartsWith(json["toml"]));
}

TEST_F(InterfacesSlow, AMissingModuleAndOneDefinedTwiceAreNamed) {
  const ToolResult missing = fftsim("check designs/packing.v");
  EXPECT_EQ(missing.status, 2);
  EXPECT_THAT(
      missing.errors,
      HasSubstr("no source defines dft; add its file, or for a vendor's cell supply a model"));
  write("again.v", "module dft(input a);\nendmodule\n");
  EXPECT_THAT(report("check designs/packing.v designs/dft.v again.v")["warnings"].dump(),
              HasSubstr("defined twice, and the first is used: dft (again.v:1"));
}

TEST_F(InterfacesSlow, RegistersBehindEscapedNamesAreCounted) {
  EXPECT_EQ(report("check designs/escaped.toml")["register_bits"],
            Json({{"g[0].u", 16}, {"g[1].u", 16}, {"top", 75}}));
}

TEST_F(InterfacesSlow, ACoreIsLoadedAndReadLikeAMemory) {
  const Json json = styled("memory_dft", "--vcd run.vcd");
  // 16 writes, the start, 16 samples in, 17 clocks until all are out, done, and a read.
  expect_sound(json, "natural", "forward", 16 + 1 + 16 + 17 + 2 + 2);
  expect_same_in_waveform(json);
  const std::string text = json["toml"];
  EXPECT_THAT(text, HasSubstr("read_latency = 2"));
  write("fft.toml", text);
  EXPECT_EQ(report("check fft.toml --input-gaps 0.3 --reset-at 90")["accuracy"], json["accuracy"]);
  for (const char* wrong : {"read_latency = 0", "read_latency = 3"}) {
    write("fft.toml", replaced(text, "read_latency = 2", wrong));
    const Json late = report("check fft.toml", 1);
    EXPECT_THAT(kinds_in(late), ElementsAre("timing"));
    EXPECT_THAT(late["failures"].dump(), HasSubstr("with read_latency = 2"));
  }
  write("fft.toml", replaced(text, "size = 16", "size = 32"));
  expect_refusal("check fft.toml", "its 4 bits cannot address 32 words");
}

TEST_F(InterfacesSlow, ACoreThatIsMuteAtFullRateGetsAGap) {
  const Json json = styled("mute_dft");
  expect_sound(json, "natural", "forward", 17);
  EXPECT_THAT(json["toml"].get<std::string>(), HasSubstr("frame_gap = 20"));
}

TEST_F(InterfacesSlow, TheOutputMayHaveOtherLanes) {
  const Json json = styled("pairs_dft", "--vcd run.vcd");
  expect_sound(json, "natural", "forward", 18);
  EXPECT_EQ(json["config"]["out_lanes"], 2);
  EXPECT_EQ(json["latency"]["last_out"], 32);
  expect_same_in_waveform(json);
}

TEST_F(InterfacesSlow, ACoreWithoutAHandshakeShowsItsRhythm) {
  const Json slow = report("check designs/slow.v");
  EXPECT_EQ(slow["latency"]["frame_interval"], 2);
  EXPECT_EQ(slow["accuracy"]["max_error_lsb"], 0);
  write("fft.toml", slow["toml"]);
  EXPECT_THAT(report("check fft.toml")["warnings"], IsEmpty());

  const Json rhythm = styled("rhythm_dft");
  expect_sound(rhythm, "natural", "forward", 17);
  EXPECT_EQ(rhythm["latency"]["frame_interval"], 40);

  const Json free = styled("free_dft", "--vcd run.vcd");
  expect_sound(free, "natural", "forward", 17);
  EXPECT_EQ(free["found"]["input_skip"], 5);
}

TEST_F(InterfacesSlow, VhdlRunsInGhdlThroughTheSameTestbench) {
  const Json json =
      report("check designs/dft4.vhd --toggles toggles.csv --vcd run.vcd --input-gaps 0.2");
  EXPECT_EQ(json["found"]["direction"], "forward");
  EXPECT_EQ(json["found"]["order"], "natural");
  EXPECT_EQ(json["found"]["output_scale"], 1);
  EXPECT_EQ(json["accuracy"]["max_error_lsb"], 0);
  EXPECT_EQ(json["register_bits"], Json({{"dft4", 1 + 14 + 14 + 2 + 3}}));
  EXPECT_THAT(json["warnings"].dump(),
              HasSubstr("not counted in toggles and waveforms: r, i, zr, zi"));
  EXPECT_TRUE(Vcd(read("run.vcd")).recount("rtl", "clock,dft4,total", 10000) ==
              read("toggles.csv"));

  write("fft.toml", replaced(replaced(json["toml"], "input_bits = 12\noutput_bits = 14\n", ""),
                             "\"clk\"", "\"CLK\"") +
                        "[parameters]\nW = 9\n");
  EXPECT_EQ(report("check fft.toml")["config"]["output_bits"], 11);
  const ToolResult missing = fftsim("check fft.toml", {"PATH=/nowhere"});
  EXPECT_EQ(missing.status, 3);
  EXPECT_THAT(missing.errors, HasSubstr("install the package ghdl"));
  expect_refusal("fpga ./fft.toml", "only Verilog sources can be synthesized");
}

TEST_F(InterfacesSlow, VhdlMayHaveRecordsAndLibrariesAndItsMessagesAreShown) {
  const Json json = report("check designs/records.vhd designs/dft4.vhd");
  EXPECT_EQ(json["accuracy"]["max_error_lsb"], 0);
  EXPECT_EQ(json["register_bits"], Json({{"inner", 1 + 12 + 12 + 2 + 3}, {"record_dft", 10}}));
  write("fft.toml", json["toml"].get<std::string>() + "[parameters]\nFails = true\n");
  const ToolResult stopped = fftsim("check fft.toml");
  EXPECT_EQ(stopped.status, 1);
  EXPECT_THAT(stopped.errors,
              testing::AllOf(HasSubstr("designs/records.vhd:20:"), HasSubstr("as asked")));

  write("bad.vhd", "entity bad is\n  port (a : in nothing);\nend;\n");
  const ToolResult bad = fftsim("check bad.vhd");
  EXPECT_EQ(bad.status, 2);
  EXPECT_THAT(bad.errors, HasSubstr("bad.vhd:2:"));
}

}  // namespace
}  // namespace fftsim::tb
