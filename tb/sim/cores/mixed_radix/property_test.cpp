// Any sizes, options, data and traffic.
#include <fmt/format.h>

#include "models/config/mixed_radix.h"
#include "tb/support/core_checks.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

class MixedRadixProperty : public CoreTest {
 protected:
  /// A core of at most so many points. Two in three have a plan, which goes into a file.
  std::string any_core(int most) {
    const std::vector<std::string> options = {
        "mixed-radix --scaling " + pick({"full", "none", "block"}),
        fmt::format("--data-bits {} --twiddle-bits {}", pick(4, 24), pick(4, 24)),
        pick({"", fmt::format("--guard-bits {}", pick(0, 12))}),
        "--rounding " + pick({"convergent", "half-up", "truncate"}),
        "--overflow " + pick({"saturate", "wrap"}),
        pick({"", "--inverse"})};
    if (pick(0, 2) == 0)
      return fmt::format("{} --size {}", fmt::join(options, " "), any_size(most));

    std::string plan = "size,inverse\n";
    for (int row = pick(2, 6); row > 0; --row)
      plan += fmt::format("{},{}\n", any_size(most), pick(0, 1));
    write("plan.csv", plan);
    RC_LOG() << plan;
    return fmt::format("{} --plan {}", fmt::join(options, " "), path("plan.csv").string());
  }

  static std::string any_traffic() {
    return fmt::format("--frames {} --seed {} --signal {} --input-gaps {} --output-stalls {} {}",
                       pick(6, 20), pick(1, 1000),
                       pick({"extremes", "noise --amplitude 1", "noise --amplitude 0.05", "chirp"}),
                       pick({"0", "0.5"}), pick({"0", "0.2", "0.8"}),
                       pick({"", fmt::format("--reset-at {}", pick(0, 150))}));
  }

  /// Each run must equal the golden model and keep the error bound. Counts what the runs reached.
  std::map<std::string, int> try_runs(int cases, const char* engine) {
    std::map<std::string, int> reached;
    for_all(cases, [&] {
      const std::string core = any_core(pick(0, 1) == 0 ? 30 : 400);
      const std::string command =
          fmt::format("run {} {} --json --engine {}", core, any_traffic(), engine);
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);

      Json json = Json::parse(result.output);
      Json& config = json["config"];
      Json& blocks = json["overflows"]["blocks"];
      RC_ASSERT(blocks.size() ==
                (config["scaling"] == "full" ? blocks.count("output_rounder") : 0));
      reached["an overflow"] += blocks.empty() ? 0 : 1;
      reached["a plan"] += config["plan"].is_null() ? 0 : 1;
      reached["a reset"] += config["reset_at"].is_null() ? 0 : 1;
      reached["gaps"] += config["input_gaps"] > 0 ? 1 : 0;
      reached["stalls"] += config["output_stalls"] > 0 ? 1 : 0;
      reached["exponents"] += config["scaling"] == "block" ? 1 : 0;
    });
    return reached;
  }

 private:
  static int any_size(int most) {
    int size = pick(6, most);
    while (!mixed_radix::is_size(size)) --size;
    return size;
  }
};

using MixedRadixPropertySlow = MixedRadixProperty;

TEST_F(MixedRadixProperty, FastEqualsTheGoldenModel) {
  EXPECT_THAT(try_runs(250, "fast"), testing::Each(testing::Pair(testing::_, testing::Ge(5))));
}

TEST_F(MixedRadixProperty, SystemcEqualsTheGoldenModel) {
  EXPECT_GE(try_runs(15, "systemc")["a plan"], 5);
}

TEST_F(MixedRadixPropertySlow, IcarusGivesTheSamePortsOnEveryClock) {
  for_all(10, [&] {
    const std::string core = any_core(75);
    const std::string traffic = any_traffic();
    RC_LOG() << core << ' ' << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).rfind("PASS", 0) == 0U);
  });
}

}  // namespace
}  // namespace fftsim::tb
