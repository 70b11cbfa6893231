#include "sim/base/random.h"
#include "sim/base/text.h"
#include "sim/commands/power/liberty/cell_library.h"
#include "tb/sim/commands/power/power_fixture.h"

namespace fftsim::tb {
namespace {

TEST_F(Power, ADamagedLibraryIsRefusedAtItsLine) {
  const std::string text = read_source(power_file("small.lib"));
  for (const auto& [from, to, message] : std::vector<std::array<const char*, 3>>{
           {"area : 3", "area 3", "cells.lib:17: ':' or '(' must follow 'area'"},
           {"200, 1200", "200", "cells.lib:24: cell_rise 'by_load': its values do not fill"},
           {"200, 1200", "200, 12oo", "'12oo' is not a number"},
           {"1ps", "1 week", "is not a unit"},
           {"nom_voltage : 2;", "", "it has no nom_voltage"},
           {"nom_voltage : 2;", "nom_voltage : 2; default_wire_load : x;", "no wire_load 'x'"},
           {"1 fJ. */", "", "cells.lib:1: '/*' is never closed"},
           {"clocked_on : \"CK\"", "clocked_on : \"CK +\"", "a flip-flop and a buffer"},
           {"area : 3", "area : 3", "an inverter, and a NAND or a NOR"}}) {
    write("cells.lib", replaced(text, from, to));
    expect_refusal("power prime --liberty cells.lib", message);
  }
  for (std::size_t size = 0; size + 2 < text.size(); size += 7) {
    write("cells.lib", text.substr(0, size));
    EXPECT_THROW(CellLibrary({path("cells.lib")}), InputError) << size;
  }
}

TEST_F(Power, FilesThatDoNotGoTogetherAreRefused) {
  const std::string quirks = read_source(power_file("quirks.lib"));
  write("a.lib", quirks);
  write("b.lib", quirks);
  write("fast.lib", replaced(quirks, "nom_voltage : 1;", "nom_voltage : 1.1;"));
  ASSERT_EQ(shell("gzip < a.lib | head -c 300 > cut.lib.gz").status, 0);
  expect_refusal("power prime --liberty a.lib b.lib", "it is also in a.lib");
  expect_refusal("power prime --liberty a.lib --liberty fast.lib",
                 "it is for 1.1 V, and a.lib for 1 V");
  expect_refusal("power prime --liberty cut.lib.gz", "cut.lib.gz: unexpected end of file");
  expect_refusal("power prime --liberty a.lib --dont-use DFF*", "a flip-flop and a buffer");
  expect_refusal("power prime --ram-liberty a.lib", "it has no cell with a memory group");
  expect_refusal("power prime --liberty a.lib b.lib --netlist b.lib", "is also an input");
}

TEST_F(Power, AMutatedLibraryIsReadOrRefused) {
  const std::string quirks = read_source(power_file("quirks.lib"));
  Random random(1, Random::kSignal);
  int refused = 0;
  for (int round = 0; round < 200; ++round) {
    std::string text = quirks;
    text.replace(random.below(text.size()), random.below(4), 1, "(){}:;,\"!A0 "[random.below(12)]);
    write("cells.lib", text);
    try {
      EXPECT_LE(CellLibrary({path("cells.lib")}).usable().size(), 7U);
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 20);
  EXPECT_LT(refused, 180);
}

TEST_F(PowerSlow, ALibraryIsTakenAsItIsShipped) {
  const std::string quirks = read_source(power_file("quirks.lib"));
  const std::size_t middle = quirks.find("  cell (DFFRN)");
  write("logic.lib", quirks.substr(0, middle) + "}");
  write("state.lib", quirks.substr(0, quirks.find("  cell (ISOLATE)")) + quirks.substr(middle));
  ASSERT_EQ(shell("gzip logic.lib").status, 0);
  const std::string command =
      "--liberty logic.lib.gz state.lib prime --size 3 --data-bits 4 --twiddle-bits 4 "
      "--output-stalls 0.3 --clock 10 --netlist netlist.v";

  const Json json = power(command);
  EXPECT_THAT(read("netlist.v"), HasSubstr("\\GATE "));
  EXPECT_THAT(read("netlist.v"),
              testing::Not(testing::AnyOf(HasSubstr("ISOLATE"), HasSubstr("LATCH"))));
  EXPECT_EQ(json["library"]["wire_load"], "long");
  EXPECT_NEAR(json["power"]["leakage_mw"], 0.5e-3 * json["area"]["cells"].get<double>(), 1e-9);

  const Json latched = power(command + " --dont-use GA* --dont-use NOR?");
  EXPECT_THAT(read("netlist.v"),
              testing::AllOf(HasSubstr("\\LATCH "), testing::Not(HasSubstr("GATE"))));
  EXPECT_GT(json["area"]["clock_gates"], 0);
  EXPECT_EQ(latched["area"]["clock_gates"], json["area"]["clock_gates"]);
  EXPECT_THAT(latched["warnings"].dump(), HasSubstr("no cell matches 'NOR?'"));
}

}  // namespace
}  // namespace fftsim::tb
