// Any options, data and traffic.
#include "tb/support/property.h"

#include <fmt/format.h>

#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

/// A core whose frames have at most 2^frame_bits points.
std::string any_multidim_core(int frame_bits) {
  const int dims = pick(1, 4);
  const int stages = pick(1, frame_bits / dims);
  const std::string variant = pick({"vector", "row-column"});
  std::vector<int> shifts(variant == "vector" ? stages : stages * dims);
  for (int& shift : shifts) shift = pick(0, 9) == 0 ? pick(0, 15) : pick(0, 2);
  const std::vector<std::string> options = {
      fmt::format("multidim --dims {} --size {} --variant {}", dims, 1 << stages, variant),
      fmt::format("--data-bits {}", pick(4, 24)),
      fmt::format("--twiddle-bits {}", pick(4, 24)),
      fmt::format("--guard-bits {}", pick(0, 12)),
      "--scaling " + pick({"full", "none", fmt::format("{}", fmt::join(shifts, ","))}),
      "--rounding " + pick({"convergent", "half-up", "truncate"}),
      pick({"--overflow saturate", "--overflow wrap"}) + pick({"", " --inverse"})};
  return fmt::format("{}", fmt::join(options, " "));
}

/// Two frames of `extremes` reach the one that overflows.
std::string any_multidim_traffic() {
  const std::vector<std::string> options = {
      fmt::format("--frames {}", pick(2, 5)), fmt::format("--seed {}", pick(1, 1000)),
      "--signal " + pick({"extremes", "noise --amplitude 1", "noise --amplitude 0.1", "chirp"}),
      "--input-gaps " + pick({"0", "0.5"}),
      "--output-stalls " + pick({"0", "0.2", "0.8"}) +
          pick({"", fmt::format(" --reset-at {}", pick(0, 150))})};
  return fmt::format("{}", fmt::join(options, " "));
}

class MultidimProperty : public CoreTest {
 protected:
  /// Each run must equal the golden model and keep the error bound. Counts what the runs reached.
  std::map<std::string, int> reached_by(int cases, const char* engine) {
    std::map<std::string, int> reached;
    for_all(cases, [&] {
      const std::string core = any_multidim_core(8);
      const std::string command =
          fmt::format("run {} {} --json --engine {}", core, any_multidim_traffic(), engine);
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      Json json = Json::parse(result.output);
      Json& config = json["config"];
      Json& overflowed = json["overflows"]["blocks"];
      if (config["scaling"] == "none") RC_ASSERT(overflowed.empty());
      if (config["scaling"] == "full") RC_ASSERT(overflowed.size() == overflowed.count(kOutput));
      for (const auto& block : overflowed.items()) ++reached[block.key()];
      ++reached[fmt::format("{} in {}", config["variant"].dump(), config["dims"].dump())];
      ++reached[json["words"]["butterfly"]["bits"] > 30 ? "wide words" : "narrow words"];
      if (!config["reset_at"].is_null()) ++reached["reset"];
      if (json["latency"]["last_out_max"] > json["latency"]["last_out_min"]) ++reached["delays"];
    });
    return reached;
  }

  static constexpr const char* kOutput = "output_rounder";
};

using MultidimPropertySlow = MultidimProperty;

TEST_F(MultidimProperty, FastEqualsTheGoldenModel) {
  // Overflow in three blocks, eight kinds of core, both kinds of lanes, a reset, and delays.
  EXPECT_THAT(reached_by(200, "fast"), testing::SizeIs(15));
}

TEST_F(MultidimProperty, SystemcEqualsTheGoldenModel) {
  EXPECT_GE(reached_by(25, "systemc").size(), 10U);
}

TEST_F(MultidimPropertySlow, IcarusGivesTheSamePortsOnEveryClock) {
  for_all(12, [&] {
    const std::string core = any_multidim_core(6);
    const std::string traffic = any_multidim_traffic();
    RC_LOG() << core << ' ' << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).rfind("PASS", 0) == 0U);
  });
}

}  // namespace
}  // namespace fftsim::tb
