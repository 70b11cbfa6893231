// The golden model, the clocked model and the RTL agree: for any options, data and traffic, and in
// each tool.
#include <fmt/format.h>

#include <set>

#include "tb/support/core_checks.h"
#include "tb/support/pin_checks.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

std::string any_real_factor(int most_stages) {
  const int stages = pick(2, most_stages);
  std::string shifts = std::to_string(pick(0, 2));
  for (int i = 1; i < stages; ++i) shifts += fmt::format(",{}", pick(0, pick(0, 9) == 0 ? 15 : 2));
  std::string core = fmt::format("real-factor --size {}", 1 << stages);
  const std::string kind =
      pick({"", " --inverse", " --shifted", " --shifted --inverse", " --unshift"});
  core += kind + (kind == " --unshift" ? "" : " --variant " + pick({"first", "second"}));
  for (const char* word : {"data", "twiddle"})
    core += fmt::format(" --{}-bits {}", word, pick(4, 24));
  core += fmt::format(" --guard-bits {}", pick(0, 12));
  core += " --scaling " + pick({"full", "none", shifts});
  core += " --rounding " + pick({"convergent", "half-up", "truncate"});
  return core + " --overflow " + pick({"saturate", "wrap"});
}

std::string any_real_factor_traffic() {
  std::string traffic = fmt::format("--frames {}", pick(2, 5));
  traffic += " --signal " + pick({"extremes", "noise --amplitude 1", "noise", "tone:1.3"});
  traffic += fmt::format(" --seed {}", pick(1, 1000));
  for (const std::string option : {" --input-gaps 0.5", " --output-stalls 0.6"}) {
    traffic += pick({"", option});
  }
  return traffic + pick({"", fmt::format(" --reset-at {}", pick(0, 300))});
}

class RealFactorProperty : public CoreTest {
 protected:
  /// A run passes if it equals the golden model and keeps the error bound. Returns what happened.
  std::set<std::string> events_in(int cases, const std::string& engine) const {
    std::set<std::string> events;
    for_all(cases, [&] {
      std::string command = "run " + any_real_factor(8) + " --json --engine " + engine;
      command += " " + any_real_factor_traffic();
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      const Json json = Json::parse(result.output);
      const bool coarse_unshift =
          json["config"]["unshift"] == true &&
          (json["config"]["twiddle_bits"] < 8 || json["config"]["data_bits"] < 8);
      RC_ASSERT(coarse_unshift || !json["overflows"]["blocks"].contains("butterfly"));
      if (json["config"]["unshift"] == true) events.insert("unshift");
      if (json["overflows"]["total"] > 0) events.insert(json["config"]["overflow"]);
      events.insert(json["words"]["butterfly"]["bits"] < 32 ? "narrow" : "wide");
      if (json["config"]["reset_at"].is_number()) events.insert("reset");
      if (json["latency"]["last_out_min"] < json["latency"]["last_out_max"]) events.insert("delay");
    });
    return events;
  }
};

TEST_F(RealFactorProperty, FastEqualsTheGoldenModelAndNoPassOverflows) {
  EXPECT_THAT(events_in(200, "fast"),
              ElementsAre("delay", "narrow", "reset", "saturate", "unshift", "wide", "wrap"));
}

TEST_F(RealFactorProperty, SystemcEqualsTheGoldenModel) {
  EXPECT_THAT(events_in(30, "systemc"), testing::IsSupersetOf({"delay", "reset"}));
}

const std::string kRough =
    "--frames 5 --signal extremes --input-gaps 0.4 --output-stalls 0.4 --reset-at 77";
const std::string kNarrowFirst = "real-factor --size 16 --data-bits 5 --variant first";

class RealFactorRtlSlow : public CoreTest, public testing::WithParamInterface<std::string> {};

TEST_P(RealFactorRtlSlow, EnginesAgreeFromAnyStateAndAllOfItIsListed) {
  expect_engines_agree(GetParam(), kRough);
  expect_reset_suffices(GetParam(), "--frames 2 --output-stalls 0.3");
  EXPECT_THAT(icarus_verdict(GetParam(), "--frames 2 --input-gaps 0.3"),
              testing::StartsWith("PASS"));
  EXPECT_EQ(synthesized_bits(GetParam()), listed_bits(GetParam()));
}

TEST_P(RealFactorRtlSlow, TheModelAndTheRtlAgreeUnderAnyPins) {
  expect_lockstep_under_random_pins(GetParam(), 20000, {{"last beat", 2}});
}

INSTANTIATE_TEST_SUITE_P(
    Cores, RealFactorRtlSlow,
    testing::Values("real-factor", kNarrowFirst,
                    "real-factor --size 16 --unshift --scaling 1,0,2,1",
                    "real-factor --size 32 --shifted --data-bits 24 --twiddle-bits 24 --guard-bits "
                    "12 --scaling 0,2,0,1,0 --rounding half-up --overflow wrap"));

class RealFactorToolsSlow : public CoreTest {
 protected:
  static ToolResult yosys(const std::string& parameter, const std::string& commands = "") {
    const RtlTop top = design_of("real-factor")->rtl();
    const std::string script =
        fmt::format("read_verilog -sv -defer {}; hierarchy -check -top {} -chparam {}; {}",
                    fmt::join(top.sources(), " "), top.module, parameter, commands);
    return run_tool({{"yosys", "-q", "-p", script}, rtl_folder(), "yosys"});
  }
};

TEST_F(RealFactorToolsSlow, IcarusGivesTheSamePortsForAnyOptions) {
  for_all(16, [&] {
    const std::string core = any_real_factor(5);
    const std::string traffic = any_real_factor_traffic();
    RC_LOG() << core << ' ' << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).substr(0, 4) == "PASS");
  });
}

TEST_F(RealFactorToolsSlow, ThePassesHaveTwoMultipliersAndTheRotationFour) {
  for (const auto& [parameter, multipliers] : {std::pair{"Shifted 1", 2}, {"Shifted 0", 6}}) {
    const ToolResult result =
        yosys(parameter, fmt::format("proc; flatten; opt_clean; select -assert-count {} t:$mul; "
                                     "select -assert-count 1 t:$memrd* c:*cells_q* %i",
                                     multipliers));
    EXPECT_EQ(result.status, 0) << result.errors;
  }
}

TEST_F(RealFactorToolsSlow, BadParametersAreRefusedByName) {
  EXPECT_THAT(yosys("Size 48").errors, HasSubstr("Size_must_be_a_power_of_two_from_4_to_4096"));
  EXPECT_THAT(yosys("Algorithm 3").errors, HasSubstr("Algorithm_must_be_1_or_2"));
}

TEST_F(RealFactorToolsSlow, ARamWithoutHeadroomFailsTheAssertion) {
  change_rtl("real_factor/fftsim_real_factor_pkg.sv", "$clog2(peak) - 4", "$clog2(peak) - 5");
  EXPECT_THAT(icarus_verdict(kNarrowFirst + " --guard-bits 12", kRough),
              HasSubstr("a result outgrew its word"));
}

}  // namespace
}  // namespace fftsim::tb
