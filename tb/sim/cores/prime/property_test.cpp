// Any options, data and traffic. A run passes only if its outputs equal the golden model's, and
// those lie within the error bound of the exact transform.
#include "tb/support/property.h"

#include <fmt/format.h>

#include <set>

#include "models/config/prime_numbers.h"
#include "sim/base/text.h"
#include "tb/support/core_checks.h"

namespace fftsim::tb {
namespace {

std::string any_prime_core() {
  const int size = std::stoi(pick({"3", "3", "5", "7", "11", "13", "17", "19", "37", "67"}));
  int root = pick(2, size - 1);
  while (!prime::is_primitive_root(root, size)) root = (root + 1) % size;
  std::set<int> bins;
  for (int count = pick(1, 5); count > 0; --count) bins.insert(pick(0, size - 1));
  std::string core = fmt::format("prime --size {} --root {}", size, root);
  core += " --variant " + pick({"split", "rader"});
  core += pick({"", " --inverse"});
  core += pick({"", fmt::format(" --bins {}", fmt::join(bins, ","))});
  for (const char* word : {"data", "twiddle"})
    core += fmt::format(" --{}-bits {}", word, pick(4, 24));
  core += fmt::format(" --guard-bits {}", pick(0, 12));
  core += " --scaling " +
          pick({"full", "full --exact-scale", "none", "0", std::to_string(pick(1, 15))});
  core += pick({"", " --unordered"});
  core += " --overflow " + pick({"saturate", "wrap"});
  return core + " --rounding " + pick({"convergent", "half-up", "truncate"});
}

std::string any_prime_traffic() {
  std::string traffic = fmt::format(" --frames {} --seed {}", pick(5, 10), pick(1, 1000));
  traffic += " --signal " + pick({"noise", "extremes", "extremes", "zadoff-chu:2", "tone:1.5"});
  if (!ends_with(traffic, "extremes")) traffic += " --amplitude " + pick({"0.1", "1"});
  for (const char* side : {" --input-gaps ", " --output-stalls "}) {
    traffic += side + pick({"0", "0", "0.1", "0.6"});
  }
  return traffic + pick({"", fmt::format(" --reset-at {}", pick(0, 80))});
}

class PrimeProperty : public CoreTest {
 protected:
  /// Returns how often the cases reached what they are about.
  std::map<std::string, int> check(int cases, const std::string& engine) {
    std::map<std::string, int> seen;
    for_all(cases, [&] {
      const std::string core = any_prime_core();
      const std::string command =
          "run " + core + any_prime_traffic() + " --json --engine " + engine;
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      const Json json = Json::parse(result.output);
      const Json& config = json["config"];
      RC_ASSERT(json["frames"] == config["frames"]);
      ++seen[config["variant"].get<std::string>()];
      if (!config["bins"].is_null()) ++seen["some bins"];
      if (!config["reset_at"].is_null()) ++seen["reset"];
      if (config["unordered"] == true) ++seen["unordered"];
      if (config["exact_scale"] == true) ++seen["exact scale"];
      if (json["overflows"]["total"] > 0) ++seen["overflow"];
      if (json["latency"]["frame_interval_max"] > config["size"]) ++seen["delays"];
    });
    return seen;
  }
};

using PrimePropertySlow = PrimeProperty;

TEST_F(PrimeProperty, TheFastEngineEqualsTheGoldenModel) {
  EXPECT_THAT(check(150, "fast"),
              testing::AllOf(testing::SizeIs(8),
                             testing::Each(testing::Pair(testing::_, testing::Gt(10)))));
}

TEST_F(PrimeProperty, SystemcEqualsTheGoldenModel) { EXPECT_EQ(check(30, "systemc").size(), 8U); }
TEST_F(PrimePropertySlow, TheRtlIsInLockstep) { EXPECT_GE(check(3, "cosim").size(), 3U); }

// Icarus needs no C++ compiler, so it can try many more word formats.
TEST_F(PrimePropertySlow, TheRtlPassesInIcarus) {
  for_all(15, [&] {
    const std::string core = any_prime_core();
    const std::string traffic = any_prime_traffic();
    RC_LOG() << core << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).substr(0, 4) == "PASS");
  });
}

}  // namespace
}  // namespace fftsim::tb
