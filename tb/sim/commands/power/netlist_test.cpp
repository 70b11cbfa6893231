// Small netlists, against calculations by hand.
#include <fmt/format.h>

#include "sim/commands/power/liberty/cell_library.h"
#include "sim/commands/power/netlist/energy.h"
#include "sim/commands/power/netlist/follower.h"
#include "tb/sim/commands/power/power_fixture.h"

namespace fftsim::tb {
namespace {

constexpr NetId kClockNet = 2;
constexpr NetId kA = 3;
constexpr NetId kB = 4;

/// Runs cells from a = b = 0. Each of `inputs` is for one clock, with a in bit 0 and b in bit 1.
struct HandRun {
  HandRun(const CellLibrary& library, const std::vector<Netlist::Cell>& cells,
          const std::vector<std::uint8_t>& inputs, bool glitches = false)
      : netlist{cells,
                {{"aclk", {false, {kClockNet}}}, {"ab", {false, {kA, kB}}}},
                {"gate", "cell"},
                12},
        timing(netlist, library.wire_load(netlist.area())) {
    ActivityMeter meter(netlist, timing, glitches, 2);
    NetlistFollower follower(netlist, meter);
    std::uint8_t now = 0;
    follower.watch("ab", NetlistFollower::kInput, &now, 2);
    follower.sample_inputs();
    follower.restart();
    for (const std::uint8_t input : inputs) {
      now = input;
      follower.sample_inputs();
    }
    follower.finish();
    activity = meter.finish();
    costs = block_costs(netlist, timing, library.volts(), activity);
  }

  Netlist netlist;
  Timing timing;
  Activity activity;
  std::vector<BlockCost> costs;
};

// A flip-flop whose input is its output XOR a. It loads a 1 with the second edge.
TEST(HandNetlist, TogglesEnergyAndPathAgree) {
  const CellLibrary library({power_file("small.lib")});
  const NetId q = 5, d = 6, state = 7;
  const HandRun ran(library,
                    {{&library.cells().at("XOR"), {q, kA, d}, 0},
                     {&library.cells().at("DFF"), {kClockNet, d, q, state}, 1, 0}},
                    std::vector<std::uint8_t>(101, 1));
  EXPECT_EQ(ran.activity.nets[kClockNet].toggles, 202U);
  EXPECT_EQ(ran.activity.nets[q].toggles, 100U);
  EXPECT_EQ(ran.activity.nets[d].toggles, 101U);

  // At 2 V a toggle takes 2 fJ for each fF. Under its 5 fF the XOR takes 15 fJ to rise, 35 to fall.
  EXPECT_NEAR(ran.costs[0].logic, ((100 + 1) * 10 * 2 + 101 * 25) * 1e-3, 1e-12);
  EXPECT_NEAR(ran.costs[1].clock, 202 * (4 * 2 + 3) * 1e-3, 1e-12);
  EXPECT_NEAR(ran.costs[1].memory, 101 * 5 * 2 * 1e-3, 1e-12);
  EXPECT_EQ(ran.costs[0].clock + ran.costs[0].memory + ran.costs[1].logic, 0);
  EXPECT_EQ(ran.costs[1].area, 7);
  EXPECT_NEAR(ran.timing.path_ns, 0.320 + 0.250 + 0.060, 1e-12);
}

// NAND(a, not a) is always 1. When a rises, it sees a pulse as long as the inverters' delay.
TEST(HandNetlist, APulseGetsThroughAGateOnlyIfItIsLongerThanItsDelay) {
  const CellLibrary library({power_file("quirks.lib")});
  const auto& cells = library.cells();
  const HandRun ran(library,
                    {{&cells.at("INV"), {kA, 5}},
                     {&cells.at("BUF"), {5, 6}},
                     {&cells.at("NAND"), {kA, 6, 7}},
                     {&cells.at("BUF"), {7, 8}},
                     {&cells.at("NAND"), {kA, 5, 9}}},
                    {1, 0, 1, 0, 1}, true);
  EXPECT_EQ(ran.activity.nets[7].toggles, 0U);
  EXPECT_EQ(ran.activity.nets[7].glitches, 3U * 2);
  EXPECT_EQ(ran.activity.nets[8].glitches, 3U * 2);
  EXPECT_EQ(ran.activity.nets[9].glitches, 0U);
  // At 1 V, net 7 has a pin of 2 fF and a wire of 1 fF.
  EXPECT_NEAR(ran.costs[0].glitches, 6 * 0.003 / 2, 1e-12);
}

TEST(HandNetlist, ALoopOfGatesThatNeverSettlesIsRefused) {
  const CellLibrary library({power_file("quirks.lib")});
  EXPECT_THROW(HandRun(library, {{&library.cells().at("NAND"), {kA, 5, 5}}}, {1}), InputError);
}

TEST(HandNetlist, WireLoadsGoByAreaAndFanout) {
  const CellLibrary library({power_file("quirks.lib")});
  const WireLoad& wires = *library.wire_load(50);
  EXPECT_NEAR(wires.picofarads(2), 0.003, 1e-12);
  EXPECT_NEAR(wires.picofarads(10), 0.012, 1e-12);
  EXPECT_EQ(library.wire_load(101)->name, "long");
  EXPECT_EQ(library.wire_load(1e6)->name, "long");
}

/// An XOR and a flip-flop, with no capacitance. Their energy is in pJ.
class InternalPower : public ProgramTest {
 protected:
  static std::string group(const std::string& attributes, double energy,
                           const char* table = "power") {
    return fmt::format("internal_power () {{ {} {} (scalar) {{ values ({}); }} }}\n", attributes,
                       table, energy);
  }

  /// A toggles twice while B is low, and four times while it is high. B rises and falls once.
  BlockCost cost(const std::string& of_a, const std::string& of_y, const std::string& of_cell = "",
                 const std::string& of_d = "") const {
    write("cells.lib", fmt::format(R"(library (rules) {{
        capacitive_load_unit (1, pf); nom_voltage : 1; leakage_power_unit : 1mW;
        cell (XOR) {{
          {}
          pin (A) {{ direction : input; {} }}
          pin (B) {{ direction : input; }}
          pin (Y) {{ direction : output; function : "A ^ B"; {} }}
        }}
        cell (DFF) {{
          ff (IQ, IQN) {{ clocked_on : CK; next_state : D; }}
          pin (CK) {{ direction : input; }}
          pin (D) {{ direction : input; {} }}
          pin (Q) {{ direction : output; function : IQ; }}
        }}
      }})",
                                   of_cell, of_a, of_y, of_d));
    const CellLibrary library({path("cells.lib")});
    return HandRun(library,
                   {{&library.cells().at("XOR"), {kA, kB, 5}},
                    {&library.cells().at("DFF"), {kClockNet, kA, 6, 7}}},
                   {1, 0, 2, 3, 2, 3, 2, 0})
        .costs[0];
  }
};

TEST_F(InternalPower, TheGroupsOfDifferentSuppliesAddUp) {
  EXPECT_DOUBLE_EQ(cost("", group("related_pin : A; related_pg_pin : VDD;", 2) +
                                group("related_pin : A; related_pg_pin : VSS;", 3))
                       .logic,
                   8 * (2 + 3));
}

TEST_F(InternalPower, AnOutputTakesTheGroupOfTheInputThatMovedIt) {
  EXPECT_DOUBLE_EQ(cost("", group("related_pin : A;", 1) + group("related_pin : B;", 7)).logic,
                   6 * 1 + 2 * 7);
}

TEST_F(InternalPower, AGroupCountsAsOftenAsItsConditionHolds) {
  EXPECT_DOUBLE_EQ(
      cost("", group("related_pin : A; when : B;", 10) + group("related_pin : A; when : !B;", 2) +
                   group("related_pin : B;", 6))
          .logic,
      4 * 10 + 2 * 2 + 2 * 6);
}

TEST_F(InternalPower, AnInputTakesNothingInAStateThatHasNoGroup) {
  EXPECT_DOUBLE_EQ(cost(group("when : !B;", 4), "").logic, 2 * 4);
}

TEST_F(InternalPower, AGroupWithoutAConditionStandsForTheStatesThatAreLeft) {
  EXPECT_DOUBLE_EQ(cost(group("when : !B;", 4) + group("", 1), "").logic, 2 * 4 + 4 * 1);
}

TEST_F(InternalPower, EachEdgeHasItsOwnTableAndAMissingOneIsZero) {
  EXPECT_DOUBLE_EQ(cost(group("", 4, "rise_power"), "").logic, 3 * 4);
  EXPECT_DOUBLE_EQ(cost(group("", 4, "rise_power") + group("", 1, "fall_power"), "").logic,
                   3 * 4 + 3 * 1);
}

TEST_F(InternalPower, DataChangesAfterTheClockHasRisen) {
  EXPECT_DOUBLE_EQ(cost("", "", "", group("when : CK;", 1) + group("when : !CK;", 100)).logic,
                   6 * 1);
}

// A is high for 3 of the 8 clocks.
TEST_F(InternalPower, LeakageGoesByTheTimeInEachStateAndAddsUpOverSupplies) {
  EXPECT_DOUBLE_EQ(cost("", "", R"(cell_leakage_power : 1000;
      leakage_power () { value : 1; related_pg_pin : VDD; }
      leakage_power () { when : A; value : 9; related_pg_pin : VDD; }
      leakage_power () { value : 2; related_pg_pin : VSS; })")
                       .leakage_mw,
                   (3 * 9 + 5 * 1) / 8.0 + 2);
}

}  // namespace
}  // namespace fftsim::tb
