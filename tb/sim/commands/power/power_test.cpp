#include <fmt/format.h>

#include <numeric>

#include "sim/base/text.h"
#include "sim/commands/power/energy.h"
#include "sim/commands/power/netlist_follower.h"
#include "sim/commands/power/synthesis.h"
#include "sim/commands/run/run.h"
#include "tb/support/browser.h"
#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

const std::string kSmallLibrary = source_folder() / "tb/sim/commands/power/small.lib";
const std::string kTinyCore = "parallel --size 16 --lanes 2 --data-bits 5 --twiddle-bits 5";

using Power = ProgramTest;
using PowerSlow = CoreTest;

// A flip-flop whose input is its output XOR t, for four clocks with t = 1.
TEST_F(Power, ASmallNetlistAgreesWithAHandCalculation) {
  const CellLibrary library(kSmallLibrary);
  const NetId clock = 2, t = 3, q = 4, d = 5;
  const Netlist netlist = {
      {{&library.cell("XOR"), {q, t, d}, 0}, {&library.cell("DFF"), {clock, d, q}, 1, true}},
      {{"aclk", {false, {clock}}}},
      {"gate", "cell"},
      6};
  GateSimulator simulator(netlist);
  simulator.set(t, true);
  simulator.settle();
  for (int edge = 0; edge < 8; ++edge) {
    simulator.clock(edge % 2 == 0);
    simulator.settle();
  }
  EXPECT_THAT(std::vector(&simulator.toggles()[clock], &simulator.toggles()[d] + 1),
              ElementsAre(8, 1, 4, 5));

  const Timing timing(netlist);
  const std::vector<BlockCost> costs =
      block_costs(netlist, timing, library.volts(), simulator.toggles());
  // At 2 V a toggle takes 2 fJ for each fF. Under its 5 fF the XOR takes 15 fJ to rise, 35 to fall.
  EXPECT_NEAR(costs[0].logic, ((4 + 1) * 10 * 2 + 5 * 25) * 1e-3, 1e-12);
  EXPECT_NEAR(costs[1].clock, 8 * (4 * 2 + 3) * 1e-3, 1e-12);
  EXPECT_NEAR(costs[1].memory, 5 * 5 * 2 * 1e-3, 1e-12);
  EXPECT_EQ(costs[0].clock + costs[0].memory + costs[1].logic, 0);
  EXPECT_EQ(costs[1].area, 7);
  EXPECT_NEAR(timing.path_ns, 0.320 + 0.250 + 0.060, 1e-12);
}

TEST_F(Power, ADamagedLibraryIsRefusedAtItsLine) {
  const std::string text = read_source(kSmallLibrary);
  for (const auto& [from, to, message] : std::vector<std::array<const char*, 3>>{
           {"area : 3", "area 3", "cells.lib:17: ':' or '(' must follow 'area'"},
           {"200, 1200", "200", "cells.lib:24: cell_rise 'by_load': its values do not fill"},
           {"200, 1200", "200, 12oo", "'12oo' is not a number"},
           {"1ps", "1 week", "is not a unit"},
           {"nom_voltage : 2;", "", "it has no nom_voltage"},
           {"1 fJ. */", "", "cells.lib:1: '/*' is never closed"},
           {"clocked_on : \"CK\"", "clocked_on : \"CK +\"", "a flip-flop and a buffer"}}) {
    write("cells.lib", replaced(text, from, to));
    expect_refusal("power prime --liberty cells.lib", message);
  }
  for (std::size_t size = 0; size + 2 < text.size(); size += 7) {
    write("cells.lib", text.substr(0, size));
    EXPECT_THROW(CellLibrary{path("cells.lib")}, InputError) << size;
  }
}

TEST_F(Power, ALargeDesignAndAMissingToolAreRefusedAtOnce) {
  expect_refusal("power prime --size 1201", "the limits for synthesis are 24,000 and 200,000");
  expect_refusal("power multidim --size 512", "the limits for synthesis");
  const ToolResult result = fftsim("power prime", {"PATH=/nowhere"});
  EXPECT_EQ(result.status, 3);
  EXPECT_THAT(result.errors, HasSubstr("install the package yosys"));
}

TEST_F(PowerSlow, EachCoresNetlistGivesItsOutputsThroughGapsStallsAndAReset) {
  for (const std::string core :
       {"parallel --size 16 --lanes 2 --reconfigure 2:natural", "filter --size 16 --lanes 2",
        "prime --size 5", "real-factor --size 8", "multidim --size 4", "sdf --size 16 --runtime"}) {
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
  const Json gated = report("power --report page.html " + kTinyCore);
  const Json plain = report("power --no-clock-gating --no-fpga " + kTinyCore);
  EXPECT_GT(gated["area"]["clock_gates"], 0);
  EXPECT_EQ(plain["area"]["clock_gates"], 0);
  EXPECT_LT(gated["energy"]["pj_per_frame"], plain["energy"]["pj_per_frame"]);
  EXPECT_NEAR(gated["timing"]["msamples_per_second"],
              2 * 1000 / gated["timing"]["path_ns"].get<double>(), 1e-6);
  EXPECT_GT(gated["fpga"]["ff"], 100);
  EXPECT_THAT(gated["fpga"]["cells"].dump(), testing::Not(HasSubstr("\"LD")));
  EXPECT_THAT(expect_sound_page(*this, "page.html", 3)["text"].get<std::string>(),
              HasSubstr("pJ a frame"));
  EXPECT_THAT(fftsim("power " + kTinyCore).errors, IsEmpty()) << "the netlist was not cached";
}

TEST_F(PowerSlow, TheEnergyOfAFrameLeavesOutWhatCameBeforeAReset) {
  const auto energy = [&](const std::string& options) {
    return report("power --no-fpga " + kTinyCore + options)["energy"]["pj_per_frame"].get<double>();
  };
  EXPECT_NEAR(energy(" --reset-at 700") / energy(""), 1, 0.01);
}

TEST_F(PowerSlow, TheLongestPathIsWithinFivePerCentOfOpenStas) {
  write("cells.lib", CellLibrary("").text());
  write("sta.tcl", R"(read_liberty cells.lib
    read_verilog netlist.v
    link_design fftsim_top
    create_clock -period 100 [get_ports aclk*]
    report_checks -format end -digits 3 -to [all_registers -edge_triggered -data_pins])");
  for (const std::string& core : {std::string("prime --size 5 --data-bits 8 --twiddle-bits 8"),
                                  kTinyCore, kTinyCore + " --no-clock-gating"}) {
    const Json json = report("power --no-fpga --frames 2 --netlist netlist.v " + core);
    const std::vector<std::string> said = words(shell("sta -exit sta.tcl").output);
    const auto verdict = std::find(said.begin(), said.end(), "(MET)");
    ASSERT_NE(verdict, said.end());
    EXPECT_NEAR(json["timing"]["path_ns"].get<double>() / (100 - std::stod(verdict[-1])), 1, 0.05)
        << core;
  }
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

// Icarus runs the netlist on cell models that Yosys makes from the library, with the inputs of the
// run's waveform.
TEST_F(PowerSlow, NetTogglesEqualThoseInIcarus) {
  const std::uint64_t clocks =
      report("power --no-fpga --frames 2 --netlist netlist.v --vcd run.vcd " + kTinyCore)["clocks"];
  const auto design = design_of(kTinyCore);
  const CellLibrary library("");
  const Netlist netlist = synthesize_gates(*design, library, true);
  NetlistFollower follower(netlist, design->format().ports);
  RunSettings settings;
  settings.engine = EngineKind::kFast;
  settings.stimulus.frames = 2;
  OutputFiles none;
  fftsim::run(*design, settings, none, &follower);

  const Vcd waves(read("run.vcd"));
  std::string bench = "module tb;\n";
  std::string steps;
  std::vector<std::string> inputs;
  for (const auto& [name, port] : netlist.ports) {
    bench += fmt::format("{} [{}:0] {}{};\n", port.is_output ? "wire" : "reg", port.nets.size() - 1,
                         name, port.is_output ? "" : " = 0");
    if (!port.is_output && name != "aclk") inputs.push_back(name);
  }
  for (std::uint64_t clock = 0; clock <= clocks; ++clock) {
    steps += "#3 aclk = 1;\n";
    for (const std::string& name : inputs)
      steps += fmt::format("{} <= 'b{};\n", name, waves.find("fast", name).at(clock * 10000));
    steps += clock == 0 ? "#3 aclk = 0; #1 $dumpvars(1, dut);\n" : "#3 aclk = 0;\n";
  }
  write("tb.v",
        bench + "fftsim_top dut (.*);\ninitial begin\n" + steps + "#3 $finish;\nend\nendmodule\n");
  write("cells.lib", library.text());
  const ToolResult icarus = shell(
      "yosys -q -p 'read_liberty -ignore_miss_func cells.lib; zinit -all; write_verilog cells.v' "
      "&& iverilog -g2012 -s tb tb.v netlist.v cells.v && vvp -n a.out");
  ASSERT_EQ(icarus.status, 0) << icarus.errors;

  std::vector<std::uint64_t> counted(netlist.nets);
  const Vcd dump(read("dump.vcd"));
  for (const auto& [code, variable] : dump.variables) {
    const std::optional<std::int64_t> net = parse_integer(variable.name.substr(1));
    std::string before = variable.values.begin()->second;
    for (const auto& [time, value] : variable.values) {
      if (net) counted.at(*net) += std::exchange(before, value) != value ? 1 : 0;
    }
  }
  const std::vector<std::uint64_t> ours(follower.toggles().begin(),
                                        follower.toggles().begin() + netlist.nets);
  EXPECT_GT(std::accumulate(ours.begin(), ours.end(), 0UL), netlist.nets);
  EXPECT_EQ(std::mismatch(ours.begin(), ours.end(), counted.begin()).first - ours.begin(),
            netlist.nets);
}

}  // namespace
}  // namespace fftsim::tb
