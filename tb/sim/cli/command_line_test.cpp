#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

using CommandLine = ProgramTest;

TEST_F(CommandLine, EveryCommandHasHelpWithExamples) {
  for (const char* command : {"", "run", "run parallel", "list", "order"}) {
    const ToolResult result = fftsim(std::string(command) + " --help");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.output, HasSubstr("Examples:\n  fftsim "));
  }
}

TEST_F(CommandLine, ListShowsTheCoresWithTheirLimits) {
  EXPECT_THAT(fftsim("list").output,
              testing::AllOf(HasSubstr("parallel:"), HasSubstr("16 to 65536")));
  const Json core = report("list")["cores"][0];
  EXPECT_EQ(core["name"], "parallel");
  EXPECT_EQ(core["defaults"]["size"], 64);
}

TEST_F(CommandLine, ABadOptionGetsOneLine) {
  for (const auto& [arguments, message] : std::map<std::string, std::string>{
           {"", "name a command"},
           {"walk", "there is no command 'walk'"},
           {"run", "name a core: parallel"},
           {"run serial", "there is no core 'serial'"},
           {"run parallel extra", "does not expect 'extra'"},
           {"run parallel --sise 64", "did you mean --size?"},
           {"run parallel --size", "--size: it needs a value"},
           {"run parallel --output --json", "--output: it needs a value"},
           {"run parallel --size 6.4", "--size: '6.4' is not a whole number"},
           {"run parallel --size 99999999999", "far out of range"},
           {"run parallel --inverse=maybe", "it takes no value"},
           {"run parallel --data-bits 3", "--data-bits: 3 is out of range; use 4 to 24"},
           {"run parallel --twiddle-bits 25", "--twiddle-bits: 25 is out of range"},
           {"run parallel --guard-bits -1", "--guard-bits: -1 is out of range; use 0 to 12"},
           {"run parallel --scaling half", "is not full, none or a list"},
           {"run parallel --scaling 3,16", "--scaling: 16 is out of range"},
           {"run parallel --rounding up", "is not convergent, half-up or truncate"},
           {"run parallel --engine quick", "is not cosim, systemc, rtl, fast or golden"},
           {"run parallel --signal tone", "needs its bin"},
           {"run parallel --signal noise:3", "tone:BIN"},
           {"run parallel --amplitude 1.5", "from 0 to 1"},
           {"run parallel --amplitude nan", "from 0 to 1"},
           {"run parallel --frames 0", "--frames: '0' is not"},
           {"run parallel --input-gaps 1", "--input-gaps"},
           {"run parallel --hop 0", "--hop"},
           {"run parallel --vcd a.vcd --period 0", "--period"},
           {"run parallel --period 4", "it needs a waveform"},
           {"run parallel --signal extremes --amplitude 0.1", "the signal extremes has none"},
           {"run parallel --format cu8", "needs --input"},
           {"run parallel --input a.txt --signal dc", "not both"},
           {"run parallel --input a.txt --full-scale -1", "above 0"},
           {"run parallel --input missing.txt --output b.txt", "missing.txt: cannot open"},
           {"run parallel --input .", "cannot read"},
           {"run parallel --no-toggles --toggles t.csv", "not both"},
           {"run parallel --trace-window 1:5", "needs a waveform"},
           {"run parallel --vcd a.vcd --trace-window 5:1", "two rising clocks"},
           {"run parallel --output bins.mat", ".txt or .npy"},
           {"run parallel --random-start 1", "--engine rtl"}}) {
    expect_refusal(arguments, message);
  }
}

TEST_F(CommandLine, TheReportHoldsEveryOptionInForce) {
  const Json json =
      run("parallel --engine fast --size=32 --signal tone:1.5 --seed 7 --no-toggles --frames 3");
  for (const char* key : {"schema", "core", "engine", "verdict", "config", "input", "frames",
                          "clocks", "output_scale", "output_bits", "mismatches", "accuracy",
                          "overflows", "latency", "toggles", "operations", "speed"}) {
    EXPECT_TRUE(json.contains(key)) << key;
  }
  const Json expected = {
      {"size", 32},           {"lanes", 8}, {"guard_bits", 2},  {"rounding", "convergent"},
      {"signal", "tone:1.5"}, {"seed", 7},  {"amplitude", 0.5}, {"hop", 32}};
  for (const auto& [key, value] : expected.items()) EXPECT_EQ(json["config"][key], value) << key;
  EXPECT_EQ(
      json["input"],
      Json({{"source", "tone:1.5"}, {"read_as", "generated"}, {"samples", 96}, {"clipped", 0}}));
  EXPECT_TRUE(json["toggles"].is_null());
}

TEST_F(CommandLine, AConfigFileGivesOptionsThatTheCommandLineOverrides) {
  write_samples("setup/in.txt", Bins(16, {100, 0}));
  write("setup/run.toml",
        "\xef\xbb\xbf# A small core\r\ncore = \"parallel\"\r\nsize = 16\r\nlanes = 4\r\ndata_bits "
        "= 12\r\n"
        "order = [0, 1, 3, 2]\r\ninverse = true\r\ninput = \"in.txt\"\r\n[run]\r\nengine = "
        "\"fast\"\r\ninput-gaps = 0.25\r\n");
  const Json config = run("--config setup/run.toml --data-bits 10")["config"];
  const Json expected = {{"size", 16},        {"data_bits", 10},         {"order", {0, 1, 3, 2}},
                         {"inverse", true},   {"input", "setup/in.txt"}, {"engine", "fast"},
                         {"input_gaps", 0.25}};
  for (const auto& [key, value] : expected.items()) EXPECT_EQ(config[key], value) << key;
}

TEST_F(CommandLine, TheCommandLineOverridesWhatDoesNotGoWithIt) {
  write("in.txt", "100 0\n");
  write("run.toml", "engine = 'fast'\nsignal = 'dc'\namplitude = 0.1\nno-toggles = true\n");
  EXPECT_EQ(run("prime --config run.toml --input in.txt --toggles t.csv")["input"]["samples"], 1);
}

TEST_F(CommandLine, FiguresPerFrameLeaveOutWhatCameBeforeAReset) {
  const Json plain = run("parallel --engine fast")["toggles"];
  const Json reset = run("parallel --engine fast --reset-at 800")["toggles"];
  EXPECT_GT(reset["total"], 1.9 * plain["total"].get<double>());
  EXPECT_NEAR(reset["per_frame"].get<double>() / plain["per_frame"].get<double>(), 1, 0.01);
}

TEST_F(CommandLine, NoFileGoesIntoThePipeOfTheReport) {
  EXPECT_THAT(shell(R"("$0" run prime --json --output /dev/stdout | cat)").errors,
              HasSubstr("standard output belongs to the report"));
}

TEST_F(CommandLine, APathBehindAFrameNumberIsRelativeToTheConfigFileToo) {
  write("setup/h.txt", "0.5\n0.25\n");
  write("setup/filter.toml", "engine = 'fast'\ntaps = 'h.txt'\nreconfigure = ['2:h.txt']\n");
  EXPECT_EQ(run("filter --config setup/filter.toml")["config"]["reconfigure"][0]["taps"],
            "setup/h.txt");
  write("setup/order.toml", "engine = 'fast'\nreconfigure = ['2:natural']\n");
  EXPECT_EQ(run("parallel --config setup/order.toml")["config"]["reconfigure"][0]["frame"], 2);
}

TEST_F(CommandLine, ABadConfigFileIsRefusedAtItsLine) {
  for (const auto& [text, message] : std::map<std::string, std::string>{
           {"\nsise = 64\n", "run.toml:2: sise: no such option; did you mean size?"},
           {"\n\nsize = 100\n", "run.toml:3: size: 100 is not a power of two"},
           {"", "run.toml: the file is empty"},
           {"size = \n", "run.toml:1: "},
           {"inverse = 1\n", "give true or false"},
           {"data-bits = 8\ndata_bits = 9\n", "given twice"},
           {"order = " + std::string(100000, '['), "depth of 256"},
           {replaced(std::string(100000, '.'), ".", "a.") + "a = 1", "64 levels"},
           {std::string(17 << 20, '#'), "16 MiB"}}) {
    write("run.toml", text);
    expect_refusal("run parallel --config run.toml", message);
  }
}

TEST_F(CommandLine, AFileNameStaysText) {
  write_samples("a\n\xff\"$(b).txt", Bins(64, {5, 0}));
  const ToolResult result = shell(R"("$0" run parallel --engine fast --json --input a*)");
  EXPECT_THAT(Json::parse(result.output)["input"]["source"].get<std::string>(),
              testing::EndsWith("\"$(b).txt"));
}

}  // namespace
}  // namespace fftsim::tb
