// The netlists of `power` in tools that we did not write.
#include <fmt/format.h>

#include "sim/base/text.h"
#include "sim/commands/power/netlist/timing.h"
#include "sim/commands/power/synthesis/gates.h"
#include "tb/sim/commands/power/power_fixture.h"
#include "tb/support/saif.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

const std::string kSmallPrime = "prime --size 5 --data-bits 8 --twiddle-bits 8";

TEST_F(PowerSlow, TheLongestPathIsWithinFivePerCentOfOpenStas) {
  if (!link_data()) return;
  const std::string osu = CellLibrary::kDefaultPath;
  for (const auto& [library, core] : {std::pair(osu, kSmallPrime),
                                      {osu, kTinyCore},
                                      {osu, kTinyCore + " --no-clock-gating"},
                                      {kIhpCells, kSmallPrime}}) {
    write("sta.tcl", "read_liberty " + library + R"(
      read_verilog netlist.v
      link_design fftsim_top
      create_clock -period 100 [get_ports aclk*]
      report_checks -format end -digits 3 -to [all_registers -edge_triggered -data_pins])");
    const Json json =
        power(fmt::format("--frames 2 --netlist netlist.v --liberty {} {}", library, core));
    const std::vector<std::string> said = words(shell("sta -exit sta.tcl").output);
    const auto verdict = std::find(said.begin(), said.end(), "(MET)");
    ASSERT_NE(verdict, said.end());
    EXPECT_NEAR(json["timing"]["path_ns"].get<double>() / (100 - std::stod(verdict[-1])), 1, 0.05)
        << library << " " << core;
  }
}

/// Icarus runs the netlist on cell models that Yosys makes from the library, with the inputs of the
/// run's waveform.
class IcarusSlow : public PowerTest {
 protected:
  using Counts = std::map<std::string, std::uint64_t>;

  /// The toggles of each numbered net, by `power --saif`.
  Counts ours(const std::string& options) {
    clocks_ = power("--frames 2 --netlist netlist.v --vcd run.vcd --saif run.saif " + options +
                    kTinyCore)["clocks"];
    Counts counts;
    for (const auto& [name, toggles] : saif_toggles(read("run.saif"))) {
      if (starts_with(name, "tb.dut.n") && parse_integer(name.substr(8)))
        counts[name.substr(7)] = toggles;
    }
    return counts;
  }

  Counts theirs(const std::string& netlist) const {
    write("tb.v", testbench());
    write("timed.v", netlist);
    const ToolResult icarus = shell(fmt::format(
        "yosys -q -p 'read_liberty -ignore_miss_func {}; zinit -all; write_verilog cells.v' && "
        "iverilog -g2012 -gspecify -s tb tb.v timed.v cells.v && vvp -n a.out",
        CellLibrary::kDefaultPath));
    EXPECT_EQ(icarus.status, 0) << icarus.errors;
    Counts counts;
    for (const auto& [code, variable] : Vcd(read("dump.vcd")).variables) {
      if (!parse_integer(variable.name.substr(1))) continue;
      std::uint64_t& count = counts[variable.name];
      std::string before = variable.values.begin()->second;
      for (const auto& [time, value] : variable.values)
        count += std::exchange(before, value) != value ? 1 : 0;
    }
    return counts;
  }

  /// Puts each cell outside the clock's tree into a module with its delays.
  std::string with_delays() const {
    const Timing timing(netlist_, nullptr);
    std::string text;
    std::string modules;
    std::size_t index = 0;
    for (const std::string& line : split(read("netlist.v"), '\n')) {
      const Netlist::Cell* const cell =
          starts_with(line, "  \\") ? &netlist_.cells.at(index++) : nullptr;
      if (cell == nullptr || timing.is_clock[cell->nets[cell->type->inputs]]) {
        text += line + "\n";
        continue;
      }
      const CellType& type = *cell->type;
      const std::string& output = type.pins[type.inputs].name;
      std::string inputs;
      std::string paths;
      for (std::size_t pin = 0; pin < type.inputs; ++pin) {
        inputs += type.pins[pin].name + ", ";
        if (type.storage && !type.storage->clock.reads(pin)) continue;
        paths += fmt::format("({} => {}) = ({:.4f}, {:.4f}); ", type.pins[pin].name, output,
                             timing.delay(*cell, pin, type.inputs, true),
                             timing.delay(*cell, pin, type.inputs, false));
      }
      modules += fmt::format(
          "module timed{} (input {}output {}); {} g (.*); specify {}endspecify endmodule\n", index,
          inputs, output, type.name, paths);
      text += fmt::format("timed{}{}\n", index, line.substr(line.find(' ', 2)));
    }
    return text + modules;
  }

 private:
  std::string testbench() const {
    const Vcd waves(read("run.vcd"));
    std::string bench = "`timescale 1ns / 100fs\nmodule tb;\n";
    std::vector<std::string> inputs;
    for (const auto& [name, port] : netlist_.ports) {
      bench += fmt::format("{} [{}:0] {}{};\n", port.is_output ? "wire" : "reg",
                           port.nets.size() - 1, name, port.is_output ? "" : " = 0");
      if (!port.is_output && name != "aclk") inputs.push_back(name);
    }
    bench += "fftsim_top dut (.*);\ninitial begin\n";
    for (std::uint64_t clock = 0; clock <= clocks_; ++clock) {
      bench += "#30 aclk = 1;\n";
      for (const std::string& name : inputs)
        bench += fmt::format("{} <= 'b{};\n", name, waves.find("fast", name).at(clock * 10000));
      bench += clock == 0 ? "#30 aclk = 0; #10 $dumpvars(1, dut);\n" : "#30 aclk = 0;\n";
    }
    return bench + "#30 $finish;\nend\nendmodule\n";
  }

  CellLibrary library_;
  Remarks remarks_;
  Netlist netlist_ = synthesize_gates(elaborate(*design_of(kTinyCore)), library_, {}, remarks_);
  std::uint64_t clocks_ = 0;
};

TEST_F(IcarusSlow, CountsTheSameTogglesOnEveryNet) {
  Counts counts = ours("");
  EXPECT_GT(counts.size(), 5000U);
  counts["n1"] = 0;  // the constant 1, which no cell drives
  EXPECT_THAT(theirs(read("netlist.v")), testing::ContainerEq(counts));
}

TEST_F(IcarusSlow, CountsTheGlitchesWithinTenPerCent) {
  const auto sum = [](const Counts& counts) {
    double all = 0;
    for (const auto& [net, toggles] : counts) all += static_cast<double>(toggles);
    return all;
  };
  const double settled = sum(ours(""));
  const double glitches = sum(ours("--glitches ")) - settled;
  EXPECT_GT(glitches, 0.2 * settled);
  EXPECT_NEAR(glitches / (sum(theirs(with_delays())) - settled), 1, 0.1);
}

}  // namespace
}  // namespace fftsim::tb
