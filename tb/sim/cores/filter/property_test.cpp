// Any options, taps, data and traffic. A run passes only if its outputs equal the golden model's,
// and those lie within the error bound of the exact result.
#include "tb/support/property.h"

#include <algorithm>
#include <map>

#include "tb/sim/cores/filter/filter_fixture.h"

namespace fftsim::tb {
namespace {

std::string any_paired_order(int groups) {
  std::vector<std::string> parts = {"0", std::to_string(groups / 2)};
  for (int t = 1; t < groups / 2; ++t) {
    const int first = pick(0, 1) == 0 ? t : groups - t;
    parts.push_back(fmt::format("{},{}", first, groups - first));
  }
  for (int i = 1; i < static_cast<int>(parts.size()); ++i) std::swap(parts[i], parts[pick(0, i)]);
  return fmt::format("{}", fmt::join(parts, ","));
}

Spectrum any_taps(int most, bool real) {
  Spectrum taps(pick(1, most));
  const double unit = pick(0, 5) == 0 ? 0.1 : 0.015 / std::sqrt(taps.size());
  for (auto& tap : taps) tap = {pick(-99, 99) * unit, real ? 0 : pick(-99, 99) * unit};
  return taps;
}

class FilterProperty : public FilterTest {
 protected:
  std::string any_run() const {
    const int lanes = 1 << std::min(pick(1, 5), pick(3, 4));
    const int size = std::max(16, lanes << pick(1, 4));
    const int overlap = lanes * pick(0, size / lanes - 1);
    const int most = overlap / 2 + 1;
    write_taps({any_taps(most, true), any_taps(most, true), any_taps(most, false)});
    write_values("other.txt", any_taps(most, false));

    const int bits = pick(4, 24);
    const int full_scale = 1 << (bits - 1);
    const int peak = pick(0, 1) == 0 ? full_scale : full_scale / 4;
    Bins input(pick(1, 4 * (size - overlap)));
    for (Bin& sample : input) sample = {pick(-peak, peak - 1), pick(-peak, peak - 1)};
    write_samples("input.txt", input);

    std::string run =
        kFilter + fmt::format("--size {} --lanes {} --overlap {}", size, lanes, overlap);
    run += pick(0, 3) == 0 ? " --variant buffered" : " --order " + any_paired_order(size / lanes);
    run += fmt::format(" --data-bits {} --twiddle-bits {} --guard-bits {} --seed {}", bits,
                       pick(4, 24), pick(0, 12), pick(1, 1000));
    run +=
        " --twiddles " + pick({"plain", "mirrored"}) + " --overflow " + pick({"wrap", "saturate"});
    run += " --rounding " + pick({"truncate", "half-up", "convergent"});
    run += pick({" --input input.txt", " --input input.txt", " --signal extremes --frames 6"});
    run += pick({"", " --input-gaps 0.5"}) + pick({"", " --output-stalls 0.5"});
    if (pick(0, 2) == 0) run += fmt::format(" --reset-at {}", 3 * size + pick(0, 80));
    if (pick(0, 1) == 0) run += fmt::format(" --reconfigure {}:other.txt", pick(0, 2));
    return run;
  }

  /// Returns how often the cases reached each thing that they are about.
  std::map<std::string, int> check(int cases, const std::string& engine) const {
    std::map<std::string, int> seen;
    for_all(cases, [&] {
      const std::string arguments = any_run() + " --engine " + engine;
      const ToolResult result = fftsim("run --json " + arguments);
      RC_LOG() << arguments << '\n' << result.errors;
      RC_ASSERT(result.status == 0);
      const Json json = Json::parse(result.output);
      const Json& config = json["config"];
      RC_ASSERT(json["compared"]["bins"] == json["input"]["samples"]);
      ++seen[json["overflows"]["total"] > 0 ? "overflow" : "no overflow"];
      ++seen[json["words"]["conjugate_combiner"]["bits"] > 26 ? "wide words" : "narrow words"];
      if (json["input"]["samples"].get<int>() % config["lanes"].get<int>() != 0)
        ++seen["short beat"];
      if (json["output_scale"] > 1) ++seen["scaled"];
      if (config["overlap"] == 0) ++seen["circular"];
      if (!config["reset_at"].is_null()) ++seen["reset"];
      if (!config["reconfigure"].empty()) ++seen["new taps"];
      if (config["variant"] == "buffered") ++seen["buffered"];
    });
    return seen;
  }
};

using testing::Each;
using testing::Ge;
using testing::Pair;

TEST_F(FilterProperty, TheFastEngineEqualsTheGoldenModel) {
  const auto seen = check(100, "fast");
  EXPECT_EQ(seen.size(), 10U);
  EXPECT_THAT(seen, Each(Pair(testing::_, Ge(5))));
}

TEST_F(FilterProperty, SystemcEqualsTheGoldenModel) { EXPECT_GE(check(15, "systemc").size(), 6U); }

}  // namespace
}  // namespace fftsim::tb
