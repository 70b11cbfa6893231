#include "tb/support/vcd.h"

#include <fmt/format.h>
#include <set>
#include <sstream>

#include "sim/base/text.h"
#include "tb/support/fixture.h"

namespace fftsim::tb {
namespace {

class Waveform : public ProgramTest {
 protected:
  Vcd trace(const std::string& options) const {
    run("parallel --frames 4 --vcd run.vcd " + options);
    return Vcd(read("run.vcd"));
  }

  static std::set<std::string> scopes(const Vcd& vcd) {
    std::set<std::string> names;
    for (const auto& [code, variable] : vcd.variables) names.insert(variable.scope);
    return names;
  }
};

TEST_F(Waveform, RisingEdgesAreAPeriodApartToThePicosecond) {
  const Vcd vcd = trace("--engine fast --period 4.069");
  EXPECT_EQ(vcd.timescale, "1ps");
  std::uint64_t edges = 0;
  for (const auto& [time, level] : vcd.find("fast", "aclk").values) {
    if (level == "1") {
      EXPECT_EQ(time, ++edges * 4069);
    }
  }
  EXPECT_EQ(edges, 4U * 8 + 27);
}

TEST_F(Waveform, AWindowHoldsTheSameValuesAsTheWholeRun) {
  const Vcd whole = trace("--trace-memories");
  const Vcd window = trace("--trace-memories --trace-window 30:35");
  EXPECT_EQ(window.last_time, 350000U);
  for (const auto& [code, variable] : window.variables) {
    ASSERT_EQ(variable.values.begin()->first, 300000U);
    for (std::uint64_t time = 300000; time <= 350000; time += 5000) {
      ASSERT_EQ(variable.at(time), whole.variables.at(code).at(time)) << variable.name;
    }
  }
}

TEST_F(Waveform, MemoriesAppearOnlyWhenAskedFor) {
  EXPECT_THAT(scopes(trace("")),
              testing::AllOf(testing::IsSupersetOf({"systemc", "rtl", "rtl.reorder1"}),
                             testing::Not(testing::Contains("rtl.reorder1.ram"))));
  EXPECT_THAT(scopes(trace("--engine rtl --trace-memories")),
              testing::Contains("rtl.reorder1.ram"));
}

TEST_F(Waveform, LaneZeroIsLowestWithReBelowIm) {
  write_samples("in.txt", {{1, -2}, {3, 4}});
  const Vcd vcd = trace("--engine fast --data-bits 5 --input in.txt");
  EXPECT_THAT(vcd.find("fast", "s_axis_tdata").at(0), testing::EndsWith("00000100"
                                                                        "00000011"
                                                                        "11111110"
                                                                        "00000001"));
}

TEST_F(Waveform, TheRecountFailsOnAnAlteredDump) {
  run("parallel --engine fast --frames 1 --vcd run.vcd --toggles toggles.csv --trace-memories");
  const std::string csv = read("toggles.csv");
  std::string text = read("run.vcd");
  char& digit = text[text.rfind("\nb") + 2];
  digit = digit == '0' ? '1' : '0';
  EXPECT_NE(Vcd(text).recount("fast", csv.substr(0, csv.find('\n')), 10000), csv);
}

TEST_F(Waveform, GtkwavesConvertersGiveBackEveryValue) {
  const auto by_name = [](const Vcd& vcd) {
    std::map<std::string, std::map<std::uint64_t, std::string>> all;
    for (const auto& [code, variable] : vcd.variables)
      all[variable.scope + " " + variable.name] = variable.values;
    return all;
  };
  const auto written = by_name(trace("--engine fast --trace-memories --fst run.fst"));
  ASSERT_GT(written.size(), 400U);
  EXPECT_TRUE(by_name(Vcd(shell("fst2vcd run.fst").output)) == written);
  EXPECT_TRUE(by_name(Vcd(shell("vcd2fst run.vcd copy.fst >&2 && fst2vcd copy.fst").output)) ==
              written);
}

TEST_F(Waveform, SaifTimesTheClockAsHalfHigh) {
  run("parallel --engine fast --frames 4 --saif run.saif --trace-window 10:20");
  EXPECT_THAT(read("run.saif"), HasSubstr("(INSTANCE tb\n  (INSTANCE dut\n"));
  EXPECT_THAT(read("run.saif"), HasSubstr("(DURATION 100000)"));
  EXPECT_THAT(read("run.saif"), HasSubstr("(aclk (T0 50000) (T1 50000) (TX 0) (TC 20)"));
}

TEST_F(Waveform, TraceAllAddsTheWiresBetweenRegisters) {
  const Vcd vcd = trace("--size 16 --lanes 2 --trace-all --output-stalls 0.3");
  EXPECT_EQ(vcd.find("nets", "m_axis_tdata").values, vcd.find("rtl", "m_axis_tdata").values);
  EXPECT_EQ(vcd.find("nets.input_port", "enable_i").values,
            vcd.find("systemc", "s_axis_tready").values);
  expect_refusal("run parallel --engine fast --vcd x.vcd --trace-all", "only the RTL has nets");
}

TEST_F(Waveform, TheSaveFileGroupsBlocksInOrderAndShowsSamplesSigned) {
  trace("--engine fast");
  const std::string saved = read("run.gtkw");
  EXPECT_THAT(saved, HasSubstr("[dumpfile] \"run.vcd\""));
  EXPECT_THAT(saved, HasSubstr("@420\nfast.butterfly1.re_q[0][18:0]\n"));
  EXPECT_LT(saved.find("-reorder1"), saved.find("-butterfly1"));
  EXPECT_LT(saved.find("-butterfly1"), saved.find("-twiddle_multiplier"));
  EXPECT_LT(saved.find("-twiddle_multiplier"), saved.find("-output_port"));

  write("run.gtkw", "[*] arranged by hand\n");
  trace("--engine fast");
  EXPECT_EQ(read("run.gtkw"), "[*] arranged by hand\n");
}

TEST_F(Waveform, TracePortsAddsTheWiresBetweenTheBlocksInEveryEngine) {
  const std::string options = "--size 16 --lanes 2 --trace-ports --output-stalls 0.3 --engine ";
  const Vcd rtl = trace(options + "rtl");
  for (const char* engine : {"fast", "cosim"}) {
    const Vcd vcd = trace(options + engine);
    EXPECT_EQ(vcd.find("wires.address_generator", "group_o").values,
              rtl.find("wires.address_generator", "group_o").values);
    const Vcd::Variable& lane = vcd.find("wires.reorder2", "re_o[1]");
    EXPECT_GT(lane.values.size(), 16U);
    for (const auto& [time, digits] : lane.values) {
      const Vcd::Variable& both = rtl.find("wires.reorder2", "re_o");
      ASSERT_EQ(both.width, 2 * lane.width);
      ASSERT_EQ(std::stoull(both.at(time), nullptr, 2) >> lane.width,
                std::stoull(digits, nullptr, 2));
    }
  }
  EXPECT_EQ(scopes(trace("--engine fast")).count("wires.reorder2"), 0U);
  expect_refusal("run parallel --trace-ports", "it needs a waveform");
}

TEST_F(Waveform, TheWiresOfEveryCoreAreTheSameInBothModels) {
  for (const char* core : {"filter", "prime --size 7", "real-factor --size 8", "multidim --size 4",
                           "sdf --size 16 --runtime"}) {
    std::vector<std::map<std::string, std::map<std::uint64_t, std::string>>> wires;
    for (const char* engine : {"fast", "systemc"}) {
      run(fmt::format("{} --engine {} --frames 3 --output-stalls 0.3 --trace-ports --vcd run.vcd",
                      core, engine));
      wires.emplace_back();
      for (const auto& [code, variable] : Vcd(read("run.vcd")).variables) {
        if (starts_with(variable.scope, "wires."))
          wires.back()[variable.scope + "." + variable.name] = variable.values;
      }
    }
    EXPECT_GT(wires[0].size(), 30U) << core;
    EXPECT_TRUE(wires[0] == wires[1]) << core;
  }
}

}  // namespace
}  // namespace fftsim::tb
