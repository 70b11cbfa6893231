// Any options, data and traffic. A run passes only if its outputs equal the golden model's, and
// those lie within the error bound of the exact transform.
#include "tb/support/property.h"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "sim/base/text.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

std::string any_order(int groups) {
  std::vector<int> order(groups);
  std::iota(order.begin(), order.end(), 0);
  for (int step = 1; step < groups; ++step) std::swap(order[step], order[pick(0, step)]);
  return fmt::format("{}", fmt::join(order, ","));
}

std::string any_run() {
  const int lane_bits = pick(1, 4);
  const int group_bits = pick(std::max(1, 4 - lane_bits), 5);
  std::vector<int> shifts((group_bits + lane_bits - 1) / lane_bits + 1);
  for (int& shift : shifts) shift = pick(0, 9) == 0 ? pick(0, 15) : pick(0, 1) * pick(0, lane_bits);
  std::string run =
      fmt::format("parallel --size {} --lanes {} --data-bits {} --twiddle-bits {}",
                  1 << (lane_bits + group_bits), 1 << lane_bits, pick(4, 24), pick(4, 24));
  run += fmt::format(" --guard-bits {} --order {}", pick(0, 12), any_order(1 << group_bits));
  run += " --scaling " + pick({"full", "none", fmt::format("{}", fmt::join(shifts, ","))});
  run += " --rounding " + pick({"convergent", "half-up", "truncate"});
  run += " --overflow " + pick({"saturate", "wrap"});
  run += " --twiddles " + pick({"plain", "mirrored"});
  run += pick({"", " --inverse"}) + pick({"", "", " --sequential-output"});
  run +=
      " --signal " + pick({"noise", "noise", "extremes", "extremes", "chirp", "ofdm", "tone:2.5"});
  if (!ends_with(run, "extremes")) run += " --amplitude " + pick({"0.1", "0.5", "1"});
  run += fmt::format(" --frames {} --seed {}", pick(4, 8), pick(1, 1000));
  run += " --input-gaps " + pick({"0", "0.1", "0.6"});
  run += " --output-stalls " + pick({"0", "0.1", "0.6"});
  if (pick(0, 2) == 0) run += fmt::format(" --reset-at {}", pick(0, 80));
  for (int frame = 0; frame < 4; ++frame) {
    if (pick(0, 3) == 0)
      run += fmt::format(" --reconfigure {}:{}", frame, any_order(1 << group_bits));
  }
  return run;
}

class ParallelProperty : public CoreTest {
 protected:
  /// Also checks that the cases reach what they are about.
  void check(int cases, const std::string& engine) {
    std::map<std::string, int> seen;
    for_all(cases, [&] {
      const std::string arguments = "run " + any_run() + " --json --engine " + engine;
      const ToolResult result = fftsim(arguments);
      RC_LOG() << arguments << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      const Json json = Json::parse(result.output);
      RC_ASSERT(json["frames"] == json["config"]["frames"]);
      const int bits = json["words"]["butterfly1"]["bits"];
      ++seen[bits > 26 ? "wide words" : "narrow words"];
      ++seen[json["overflows"]["total"] > 0 ? "overflow" : "no overflow"];
      ++seen[json["latency"]["last_out_min"] < json["latency"]["last_out_max"] ? "delays"
                                                                               : "no delays"];
      if (!json["config"]["reset_at"].is_null()) ++seen["reset"];
      if (json["toggles"]["blocks"]["address_generator.ram"] > 0) ++seen["new order"];
    });
    for (const char* kind : {"wide words", "narrow words", "overflow", "no overflow", "delays",
                             "reset", "new order"}) {
      EXPECT_GE(seen[kind], std::max(1, cases / 10)) << kind;
    }
  }
};

using ParallelPropertySlow = ParallelProperty;

TEST_F(ParallelProperty, TheFastEngineEqualsTheGoldenModel) { check(150, "fast"); }
TEST_F(ParallelProperty, SystemcEqualsTheGoldenModel) { check(30, "systemc"); }
TEST_F(ParallelPropertySlow, TheRtlIsInLockstep) { check(12, "cosim"); }

}  // namespace
}  // namespace fftsim::tb
