#include "tb/support/vcd.h"

#include <set>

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

}  // namespace
}  // namespace fftsim::tb
