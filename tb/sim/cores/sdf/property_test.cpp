// Any options, plan, data and traffic.
#include <fmt/format.h>

#include "sim/base/text.h"
#include "tb/support/core_checks.h"
#include "tb/support/property.h"

namespace fftsim::tb {
namespace {

class SdfProperty : public CoreTest {
 protected:
  /// A core of at most 2^size_bits points. Half of them have a plan, which goes into a file.
  std::string any_core(int most_size_bits) {
    lane_bits_ = pick(0, 1) == 0 ? 0 : pick(1, 4);
    const int least = std::max(3, lane_bits_ + 1);
    const int size_bits = pick(least, most_size_bits);
    const std::string scaling = pick({"full", "none", "block", any_shifts(size_bits, ",")});
    const bool is_natural = scaling == "block" || pick(0, 2) > 0;
    const std::string window =
        pick({"none", "none", "none", "hann", "blackman-harris", weights(size_bits)});
    std::vector<std::string> options = {
        fmt::format("sdf --lanes {} --size {} --scaling {} --window {}", 1 << lane_bits_,
                    1 << size_bits, scaling, window),
        fmt::format("--data-bits {} --twiddle-bits {}", pick(4, pick(0, 1) == 0 ? 16 : 32),
                    pick(4, 24)),
        pick({"", fmt::format("--guard-bits {}", pick(0, 8))}),
        pick({"", fmt::format("--output-bits {}", pick(4, 24))}),
        "--rounding " + pick({"convergent", "half-up", "truncate"}),
        "--overflow " + pick({"saturate", "wrap"}),
        fmt::format("--multipliers {} --strip {}", pick(3, 4), any_count(size_bits)),
        pick({"", "--inverse"}),
        is_natural ? fmt::format("--prefix {}", any_count(size_bits)) : "--order reversed"};
    if (pick(0, 1) == 0) return fmt::to_string(fmt::join(options, " "));

    std::string plan = "size,inverse,scaling,prefix,strip\n";
    std::vector<std::string> before;
    for (int row = pick(2, 5); row > 0; --row) {
      const int bits = window == "none" ? pick(least, size_bits) : size_bits;
      const bool grows = scaling == "none" || scaling == "block";
      const std::vector<std::string> cells = {std::to_string(1 << bits), pick({"0", "1"}),
                                              grows ? "" : pick({"full", any_shifts(bits, " ")}),
                                              std::to_string(is_natural ? any_count(bits) : 0),
                                              std::to_string(any_count(bits))};
      for (std::size_t i = 0; i < before.size(); ++i) {
        if (cells[i] != before[i])
          ++reached_["a change of " + split("size,direction,shifts,prefix,strip", ',')[i]];
      }
      plan += fmt::format("{}\n", fmt::join(before = cells, ","));
    }
    write("plan.csv", plan);
    RC_LOG() << plan;
    options.push_back("--plan " + path("plan.csv").string());
    return fmt::to_string(fmt::join(options, " "));
  }

  static std::string any_traffic() {
    const std::vector<std::string> options = {
        fmt::format("--frames {} --seed {}", pick(5, 9), pick(1, 1000)),
        "--signal " + pick({"extremes", "noise --amplitude 1", "noise --amplitude 0.05", "chirp"}),
        "--input-gaps " + pick({"0", "0.5"}), "--output-stalls " + pick({"0", "0.2", "0.8"}),
        pick({"", fmt::format("--reset-at {}", pick(0, 150))})};
    return fmt::to_string(fmt::join(options, " "));
  }

  /// Each run must equal the golden model and keep the error bound. Counts what the runs reached.
  void try_runs(int cases, const char* engine) {
    for_all(cases, [&] {
      const std::string core = any_core(8);
      const std::string command =
          fmt::format("run {} {} --json --engine {}", core, any_traffic(), engine);
      const ToolResult result = fftsim(command);
      RC_LOG() << command << '\n' << result.errors;
      RC_ASSERT(result.status == 0);

      Json json = Json::parse(result.output);
      Json& config = json["config"];
      Json& overflowed = json["overflows"]["blocks"];
      if (config["scaling"] == "none" || config["scaling"] == "block")
        RC_ASSERT(overflowed.empty());
      if (config["scaling"] == "full" && config["plan"].is_null())
        RC_ASSERT(overflowed.size() == overflowed.count("output_rounder"));
      for (const auto& block : overflowed.items())
        ++reached_[block.key() == "output_rounder" ? "an overflow at the end"
                                                   : "an overflow inside"];
      ++reached_[config["lanes"].dump() + " lanes"];
      if (config["scaling"] == "block" && json["output_scale"].is_null())
        ++reached_["a change of exponent"];
      if (!config["reset_at"].is_null()) ++reached_["a reset"];
      if (config["input_gaps"] > 0) ++reached_["gaps"];
      if (config["output_stalls"] > 0) ++reached_["stalls"];
    });
  }

  std::map<std::string, int> reached_;

 private:
  std::string any_shifts(int size_bits, const char* separator) const {
    std::vector<int> shifts((size_bits - lane_bits_ + 1) / 2);
    for (int& shift : shifts) shift = pick(0, 3);
    if (lane_bits_ > 0) shifts.push_back(pick(0, std::max(3, lane_bits_)));
    return fmt::to_string(fmt::join(shifts, separator));
  }

  int any_count(int size_bits) const {
    return pick(0, 1) * pick(0, (1 << (size_bits - lane_bits_)) - 1) << lane_bits_;
  }

  std::string weights(int size_bits) const {
    std::string text;
    for (int n = 0; n < 1 << size_bits; ++n) text += fmt::format("{}\n", n * 7 % 11 / 5.0 - 1);
    write("weights.txt", text);
    return path("weights.txt");
  }

  int lane_bits_ = 0;
};

using SdfPropertySlow = SdfProperty;

TEST_F(SdfProperty, FastEqualsTheGoldenModel) {
  try_runs(250, "fast");
  // Six kinds of change, two of overflow, five counts of lanes, a reset, gaps and stalls.
  EXPECT_THAT(reached_, testing::AllOf(testing::SizeIs(16),
                                       testing::Each(testing::Pair(testing::_, testing::Ge(10)))));
}

TEST_F(SdfProperty, SystemcEqualsTheGoldenModel) {
  try_runs(30, "systemc");
  EXPECT_GE(reached_.size(), 14U);
}

TEST_F(SdfPropertySlow, IcarusGivesTheSamePortsOnEveryClock) {
  for_all(20, [&] {
    const std::string core = any_core(6);
    const std::string traffic = any_traffic();
    RC_LOG() << core << ' ' << traffic << '\n';
    RC_ASSERT(icarus_verdict(core, traffic).rfind("PASS", 0) == 0U);
  });
  EXPECT_GE(reached_.size(), 5U);
}

}  // namespace
}  // namespace fftsim::tb
