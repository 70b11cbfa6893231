#include "sim/base/text.h"
#include "tb/sim/commands/power/power_fixture.h"
#include "tb/support/browser.h"

namespace fftsim::tb {
namespace {

TEST_F(Power, ALargeDesignAndAMissingToolAreRefusedAtOnce) {
  expect_refusal("power prime --size 1201", "the limits for synthesis are 50,000 and 600,000");
  expect_refusal("power multidim --size 512 --ram flops", "the limits for synthesis");
  const ToolResult result = fftsim("power prime", {"PATH=/nowhere"});
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.errors, HasSubstr("install the package yosys"));
}

TEST_F(PowerSlow, EachCoresNetlistGivesItsOutputsThroughGapsStallsAndAReset) {
  for (const std::string core :
       {"parallel --size 16 --lanes 2 --reconfigure 2:natural", "filter --size 16 --lanes 2",
        "prime --size 5", "real-factor --size 8", "multidim --size 4", "sdf --size 16 --runtime",
        "mixed-radix --sizes 6,10"}) {
    SCOPED_TRACE(core);
    const Json json = report(
        "power --no-fpga --data-bits 5 --twiddle-bits 5 --frames 6 --input-gaps 0.2 "
        "--output-stalls 0.2 --reset-at 25 " +
        core);
    EXPECT_EQ(json["mismatches"]["netlist"], 0);
    const Json& energy = json["energy"];
    for (const char* split : {"blocks", "kinds"}) {
      double sum = 0;
      for (const Json& part : energy[split]) sum += part.get<double>();
      EXPECT_NEAR(sum / energy["pj_per_frame"].get<double>(), 1, 1e-9);
    }
    for (const Json& kind : energy["kinds"]) EXPECT_GT(kind, 0);
    for (const auto& [block, latency] : json["latency"]["blocks"].items())
      EXPECT_GT(json["area"]["blocks"][block], 0) << block;
  }
}

TEST_F(PowerSlow, GatedClocksSaveEnergyAndAreTheOnlyLatches) {
  const Json gated = report("power --clock 50 --report page.html " + kTinyCore);
  const Json plain = report("power --no-clock-gating --no-fpga " + kTinyCore);
  EXPECT_GT(gated["area"]["clock_gates"], 0);
  EXPECT_EQ(plain["area"]["clock_gates"], 0);
  EXPECT_LT(gated["energy"]["pj_per_frame"], plain["energy"]["pj_per_frame"]);
  EXPECT_NEAR(gated["timing"]["msamples_per_second"],
              2 * 1000 / gated["timing"]["path_ns"].get<double>(), 1e-6);
  EXPECT_GT(gated["fpga"]["ff"], 100);
  EXPECT_THAT(gated["fpga"]["cells"].dump(), testing::Not(HasSubstr("\"LD")));
  EXPECT_EQ(report("fpga " + kTinyCore)["fpga"], gated["fpga"]);
  const std::string page = expect_sound_page(*this, "page.html", 3)["text"];
  std::size_t place = 0;
  for (const char* words : {"mW at 50 MHz", "pJ a frame", "um2", "meets the clock", "SQNR"}) {
    EXPECT_GT(page.find(words), place) << words;
    ASSERT_NE(place = page.find(words), std::string::npos) << words;
  }
  EXPECT_THAT(fftsim("power " + kTinyCore).errors, IsEmpty()) << "the netlist was not cached";
}

TEST_F(PowerSlow, TheEnergyOfAFrameLeavesOutWhatCameBeforeAReset) {
  EXPECT_NEAR(energy_in(power(kTinyCore + " --reset-at 700")) / energy_in(power(kTinyCore)), 1,
              0.01);
}

TEST_F(PowerSlow, WattsFollowTheClockAndTheTraffic) {
  const Json json = power(kTinyCore + " --clock 100");
  const Json& watts = json["power"];
  // 100 frames take so many clocks of 10 ns.
  EXPECT_NEAR(watts["dynamic_mw"], 100 * energy_in(json) / (10 * json["clocks"].get<double>()),
              1e-9);
  EXPECT_GT(watts["leakage_mw"], 0);
  EXPECT_DOUBLE_EQ(watts["total_mw"],
                   watts["dynamic_mw"].get<double>() + watts["leakage_mw"].get<double>());
  EXPECT_EQ(json["timing"]["meets_clock"], true);
  EXPECT_THAT(json["warnings"], IsEmpty());

  const Json half = power(kTinyCore + " --clock 100 --output-stalls 0.5");
  EXPECT_NEAR(half["power"]["dynamic_mw"].get<double>() / watts["dynamic_mw"].get<double>(), 0.55,
              0.1);
  const Json hasty = power(kTinyCore + " --clock 1000");
  EXPECT_EQ(hasty["timing"]["meets_clock"], false);
  EXPECT_THAT(hasty["warnings"].dump(), HasSubstr("allows only"));
}

TEST_F(PowerSlow, GlitchesAddToTheEnergyAndAreTheSameOnAnyThreads) {
  const Json json = power(kTinyCore + " --glitches --threads 3");
  const double glitches = json["energy"]["glitch_pj_per_frame"];
  EXPECT_GT(glitches, 0.1 * energy_in(json));
  EXPECT_NEAR((energy_in(json) - glitches) / energy_in(power(kTinyCore)), 1, 1e-9);
  EXPECT_EQ(power(kTinyCore + " --glitches --one-thread")["energy"], json["energy"]);
}

TEST_F(PowerSlow, AUsersCoreMayHaveAnyClockAndAnAsynchronousReset) {
  describe_dft4();
  for (const std::string& library : {power_file("quirks.lib"), std::string()}) {
    const Json json = power("mine/dft4.toml --input-gaps 0.3 --reset-at 50 --clock 20" +
                            (library.empty() ? "" : " --liberty " + library));
    EXPECT_EQ(json["found"]["order"], "natural");
    EXPECT_EQ(json["mismatches"]["netlist"], 0);
    EXPECT_GT(json["area"]["clock_gates"], 1);
    EXPECT_GT(json["energy"]["blocks"]["dft4"], 0);
    EXPECT_GT(json["power"]["dynamic_mw"], 0);
  }
  expect_refusal("power mine/dft4.toml --engine rtl", "only to our own cores");
  std::string samples;
  for (int line = 0; line < 300'000; ++line) samples += "1 2\n";
  write("late.txt", samples + "3 x\n");
  EXPECT_THAT(fftsim("power mine/dft4.toml --input late.txt --no-clock-gating").errors,
              testing::AllOf(HasSubstr("late.txt:300001"), testing::Not(HasSubstr("synthesiz"))));

  const std::string source = read("mine/dft4.v");
  write("mine/dft4.v",
        replaced(source, "    im_out <=", "`ifdef SYNTHESIS\n if (bit[0])\n`endif\n im_out <="));
  EXPECT_THAT(power("mine/dft4.toml", 1)["failures"].dump(), HasSubstr("in the netlist, im_out"));
  write("mine/dft4.v", replaced(source, "translate_off", "nothing"));
  expect_refusal("fpga mine/dft4.toml", "as Verilog-2005: mine/dft4.v:4");
}

TEST_F(PowerSlow, AnExportTakesWhatItsCoreDoes) {
  ASSERT_EQ(fftsim("export " + kTinyCore + " --dir core").status, 0);
  const Json ours = power(kTinyCore);
  const Json exported = power("core/fftsim.toml");
  EXPECT_NEAR(energy_in(exported) / energy_in(ours), 1, 0.05);
  EXPECT_NEAR(exported["area"]["um2"].get<double>() / ours["area"]["um2"].get<double>(), 1, 0.05);
}

TEST_F(PowerSlow, BlanksInItsFoldersAndCutOffFilesInTheCacheDoNoHarm) {
  const ToolResult result = shell(R"sh(
    set -e; export XDG_CACHE_HOME="$PWD/a cache" TMPDIR="$PWD/a folder"; mkdir "$TMPDIR"
    go() { "$0" power prime --size 3 --data-bits 4 --twiddle-bits 4 --json | jq -c '[.fpga, .energy]'; }
    go > first.json
    find "$XDG_CACHE_HOME" -type f -size +0 -exec truncate -s 100 {} +
    go > second.json)sh");
  ASSERT_EQ(result.status, 0) << result.errors;
  EXPECT_GT(Json::parse(read("first.json"))[0]["lut"], 0);
  EXPECT_EQ(read("second.json"), read("first.json"));
}

TEST_F(PowerSlow, ANetlistThatDiffersFails) {
  change_rtl("common/fftsim_requantize.sv", "value[Shift] ? Half : Half - 1'b1", "Half");
  const Json json = report("power --no-fpga prime --size 3 --data-bits 5 --twiddle-bits 5", 1);
  EXPECT_GT(json["mismatches"]["netlist"], 0);
  EXPECT_EQ(json["mismatches"]["first"]["block"], "netlist");
}

}  // namespace
}  // namespace fftsim::tb
