// `check` on the waveforms of other simulators.
#include <map>
#include <sstream>

#include "tb/sim/commands/check/check_fixture.h"
#include "tb/sim/commands/compare/compare_fixture.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

/// The CSV's total of each clock, by a reader that shares nothing with the product's. It takes the
/// nets in and below `dut`, from the first edge out of reset on.
std::vector<std::string> recount_totals(const std::string& text) {
  std::istringstream in(text);
  std::map<std::string, std::string> now;
  std::map<std::string, std::string> codes;
  int depth = 0;
  for (std::string word, type, code, name; in >> word && word != "$enddefinitions";) {
    if (word == "$scope" && in >> type >> name && (depth > 0 || name == "dut")) ++depth;
    if (word == "$upscope" && depth > 0) --depth;
    if (std::size_t width = 0;
        word == "$var" && in >> type >> width >> code >> name && depth > 0 && type != "real") {
      now[code] = std::string(width, 'x');
      if (depth == 1) codes[name] = code;
    }
  }
  std::vector<std::map<std::string, std::string>> samples;
  std::map<std::string, std::string> before = now;
  const auto end_step = [&] {
    const bool rises = before[codes["clock"]] == "0" && now[codes["clock"]] == "1";
    if (rises && before[codes["reset"]] == "0") samples.push_back(before);
    before = now;
  };
  for (std::string word; in >> word;) {
    if (word[0] == '#') end_step();
    std::string code = word.substr(1);
    if (word[0] == 'b' || word[0] == 'r') in >> code;
    if (word[0] == '#' || word[0] == '$' || now.count(code) == 0) continue;
    const std::string digits = word[0] == 'b' ? word.substr(1) : word.substr(0, 1);
    now[code] =
        std::string(now[code].size() - digits.size(), digits[0] == '1' ? '0' : digits[0]) + digits;
  }
  end_step();
  samples.push_back(now);

  std::vector<std::string> totals;
  for (std::size_t i = 1; i < samples.size(); ++i) {
    int toggles = 0;
    for (const auto& [code, value] : samples[i]) {
      const std::string& old = samples[i - 1][code];
      for (std::size_t bit = 0; code != codes["clock"] && bit < value.size(); ++bit)
        toggles += value[bit] + old[bit] == '0' + '1' ? 1 : 0;
    }
    totals.push_back(std::to_string(toggles));
  }
  return totals;
}

class DumpedSlow : public CheckSlow {
 protected:
  void expect_as_from_sources(const std::string& file, const Json& sources) const {
    const Json json = report("check " + file +
                             " --toggles toggles.csv --output dumped.txt --save-input given.txt");
    EXPECT_EQ(json["found"]["order"], "bit-reversed");
    EXPECT_EQ(json["accuracy"], sources["accuracy"]);
    EXPECT_EQ(json["latency"], sources["latency"]);
    EXPECT_EQ(read("dumped.txt") + read("given.txt"), read("bins.txt") + read("in.txt"));
    EXPECT_THAT(json["notes"].dump(), HasSubstr("every dumped net"));
    std::vector<std::string> totals;
    for (const std::string& row : split(trimmed(read("toggles.csv")), '\n'))
      totals.push_back(split(row, ',').back());
    totals.erase(totals.begin());
    EXPECT_GT(totals.size(), 350U);
    EXPECT_EQ(totals, recount_totals(read("dump.vcd")));
  }
};

TEST_F(DumpedSlow, IcarusAndVerilatorShowWhatTheSourcesDo) {
  const Json sources = check(kValidPorts, "--frames 20 --save-input in.txt --output bins.txt");
  std::string words;
  for (const Bin& sample : read_samples("in.txt"))
    words += fmt::format("{:04x}{:04x}\n", sample.re & 0xffff, sample.im & 0xffff);
  write("in.hex", words);
  write("twiddles.mem", read("twiddles.mem") + "\n");
  link_inputs("commands/check/designs");
  for (const std::string simulate :
       {"iverilog -s tb designs/wave_tb.v fft16.v && ./a.out",
        "verilator --binary --trace +1364-2005ext+v -Wno-fatal --timescale 1ns/1ps "
        "--top tb -MAKEFLAGS 'OPT_FAST=-O0 OPT_GLOBAL=-O0' "
        "designs/wave_tb.v fft16.v && obj_dir/Vtb"}) {
    SCOPED_TRACE(simulate);
    const ToolResult result = shell(simulate + " && vcd2fst dump.vcd dump.fst");
    ASSERT_EQ(result.status, 0) << result.errors;
    expect_as_from_sources("dump.vcd", sources);
    expect_as_from_sources("dump.fst", sources);
  }
}

/// A dump of a 4-point DFT that takes 5 clocks, with all that simulators do differently.
class DumpedCore : public ProgramTest {
 protected:
  void SetUp() override {
    write("wave.toml", R"(waveform = "dump.vcd"
      top = "tb.u[0].core"
      size = 4
      [ports]
      clock = "clk"
      reset_n = "rst_n"
      in_valid = "in.valid"
      in_re = "in_re"
      in_im = "in_im"
      out_valid = "out_valid"
      out_data = "out_data"
      packing = "re_high")");
  }

  static std::string header() {
    std::string text =
        "$date today $end\n$timescale\n 100 fs\n$end\n$comment $var $end\n$scope module tb $end\n"
        "$var wire 1 ! clk $end $var real 64 # level $end\n$scope module \\u[0].core $end\n"
        "$var wire 1 ! clk $end\n$var wire 1 \" rst_n $end\n$var reg 1 $ \\in.valid $end\n"
        "$var wire 16 long_code in_im[15:0] $end\n$var wire 1 & out_valid $end\n"
        "$var wire 20 ' out_data [35:16] $end\n$var wire 16 ( out_data [15:0] $end\n";
    for (int bit = 15; bit >= 0; --bit)
      text += fmt::format("$var wire 1 r{0} in_re [{0}] $end\n", bit);
    return text +
           "$scope begin inner $end $var wire 1 & valid $end $upscope $end\n$upscope $end\n"
           "$upscope $end\n$enddefinitions $end\n";
  }

  static std::string dump(std::size_t frames = 12) {
    const Bins input = noise(4 * frames);
    const Bins output = TheirFft{4, {}, false, false, 1}(input);
    std::string text =
        header() + "#0\n$dumpvars x! 0\" U$ bz long_code x& bx ' bx ( r1.5 # $end\n#1 0!\n#2 1!\n";
    for (std::size_t n = 0; n < input.size() + 5; ++n) {
      text +=
          fmt::format("#{} 0! 1\" {:d}$ {}&\n", 10 * n + 5, n < input.size(), n < 5 ? 'L' : 'H');
      for (int bit = 0; n < input.size() && bit < 16; ++bit)
        text += fmt::format("{}r{}\n", input[n].re >> bit & 1, bit);
      if (n < input.size()) text += fmt::format("b{:b} long_code\n", input[n].im & 0xffff);
      if (n >= 5) {
        const std::uint64_t word =
            (output[n - 5].re & 0x3ffff) << 18 | (output[n - 5].im & 0x3ffff);
        text += fmt::format("b{:b} '\nB{:b} (\n", word >> 16, word & 0xffff);
      }
      text += fmt::format("#{}\n1!\n", 10 * n + 10);
    }
    return text;
  }

  Json checked(const std::string& text, int status = 0) const {
    write("dump.vcd", text);
    return report("check wave.toml", status);
  }
};

TEST_F(DumpedCore, BusesInPiecesAliasesAndEscapedNamesAreRead) {
  const Json json = checked(dump());
  EXPECT_EQ(json["frames"], 12);
  EXPECT_EQ(json["accuracy"]["max_error_lsb"], 0);
  EXPECT_EQ(json["latency"]["first_out"], 5);
  EXPECT_EQ(json["register_bits"], Json({{"inner", 1}, {"u[0].core", 1 + 1 + 16 + 16 + 36}}));
  EXPECT_EQ(json["toggles"]["blocks"]["inner"], 1);
  EXPECT_EQ(checked("\xef\xbb\xbf" + replaced(dump(), "\n", "\r\n"))["toggles"], json["toggles"]);
  EXPECT_THAT(fftsim("check --init dump.vcd").output,
              HasSubstr("waveform = \"dump.vcd\"\ntop = \"tb.u[0].core\""));
}

TEST_F(DumpedCore, UnknownOutputsAWrongSizeAndAWrongResetAreNamed) {
  const Json unknown = checked(replaced(dump(), "#300\n", "bx '\n#300\n"), 1);
  EXPECT_THAT(unknown["warnings"].dump(), HasSubstr("1 beat of the output had unknown bits"));
  const std::string description = read("wave.toml");
  for (const auto& [from, to, message] : std::vector<std::array<const char*, 3>>{
           {"size = 4", "size = 16", "give size = 4"},
           {"reset_n", "reset", "the waveform has no whole frame"}}) {
    write("wave.toml", replaced(description, from, to));
    EXPECT_THAT(checked(dump(), 1)["failures"].dump(), HasSubstr(message));
  }
  write("wave.toml", replaced(description, "tb.u[0].core", "tb.dut"));
  expect_refusal("check wave.toml", "wave.toml: top: the waveform has no scope 'tb.dut'");
  expect_refusal("check wave.toml --signal tone:3", "it needs the design's sources");
  expect_refusal("check wave.toml --toggles dump.vcd", "is also an input");
}

TEST_F(DumpedCore, ACutOffFileIsMeasuredUpToThere) {
  const std::string text = dump();
  const Json json = checked(text.substr(0, text.rfind(" '")));
  EXPECT_EQ(json["frames"], 11);
  EXPECT_THAT(json["warnings"].dump(), HasSubstr("cut off"));
  write("dump.vcd", text.substr(0, 200));
  expect_refusal("check wave.toml", "ends before $enddefinitions");
  write("dump.vcd", replaced(text, "#300\n", "1?\n#300\n"));
  expect_refusal("check wave.toml", "no $var has the code '?'");
}

TEST_F(DumpedCore, WhatIsBeyondALimitIsRefused) {
  std::string deep;
  for (int i = 0; i < 300; ++i) deep += "$scope module a $end\n";
  std::string many;
  for (int i = 0; i < 200; ++i) many += fmt::format("$var wire 2000000 {0} a{0} $end\n", i);
  for (const auto& [text, message] : std::vector<std::pair<std::string, std::string>>{
           {deep, "dump.vcd:257: scopes lie more than 256 deep"},
           {"$var wire 1 ! " + std::string(5000, 'a') + " $end", "more than 4,096 bytes"},
           {"$var wire 99999999999 ! a $end", "more than 2,097,152 bits"},
           {many, "bits together"},
           {std::string("\x1f\x8b\x08\0\0", 5), "neither a VCD nor an FST file"}}) {
    write("dump.vcd", text);
    expect_refusal("check wave.toml", message);
  }
}

TEST_F(DumpedCore, NoMutationCrashesOrHangsTheReader) {
  write("dump.vcd", dump(3));
  ASSERT_EQ(shell("vcd2fst dump.vcd whole.fst").status, 0);
  const std::vector<std::string> files = {dump(3), read("whole.fst")};
  std::map<int, int> statuses;
  for_all(60, [&] {
    std::string bytes = files[pick(0, 3) / 3];
    const auto place = [&] { return pick(0, static_cast<int>(bytes.size()) - 1); };
    for (int count = pick(1, 3); count > 0; --count) {
      const int kind = pick(0, 3);
      if (kind == 0) bytes.resize(place() + 1);
      if (kind == 1) bytes[place()] = static_cast<char>(pick(0, 255));
      if (kind == 2)
        bytes.insert(place(), pick(words("99999999999 -1 [ ] : $end $upscope b # \\")));
      if (kind == 3) bytes.insert(place(), bytes.substr(place(), pick(1, 200)));
    }
    write("dump.vcd", bytes);
    const ToolResult result = fftsim("check wave.toml");
    RC_LOG() << result.errors;
    RC_ASSERT(result.status <= 2 && result.errors.find("Sanitizer") == std::string::npos &&
              result.errors.find("runtime error") == std::string::npos);
    ++statuses[result.status];
  });
  EXPECT_GT(statuses[0], 0);
  EXPECT_GT(statuses[2], 0);
}

}  // namespace
}  // namespace fftsim::tb
