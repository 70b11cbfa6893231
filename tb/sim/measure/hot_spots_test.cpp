#include <set>

#include "sim/base/text.h"
#include "tb/support/fixture.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

class HotSpots : public ProgramTest {
 protected:
  static std::uint64_t toggles_of(const Vcd::Variable& variable) {
    std::uint64_t count = 0;
    const std::string* before = &variable.values.at(0);
    for (const auto& [time, value] : variable.values) {
      for (std::size_t bit = 0; bit < value.size(); ++bit) count += value[bit] != (*before)[bit];
      before = &value;
    }
    return count;
  }

  /// `toggles` must name the registers with the most changes below `top` in run.vcd.
  void expect_hot_as_in_the_waveform(const Json& toggles, const std::string& top) const {
    const Vcd vcd(read("run.vcd"));
    std::multiset<std::uint64_t, std::greater<>> counts;
    for (const auto& [code, variable] : vcd.variables) {
      if (starts_with(variable.scope, top + ".")) counts.insert(toggles_of(variable));
    }
    auto count = counts.begin();
    ASSERT_EQ(toggles["hot"].size(), 20U);
    for (const Json& hot : toggles["hot"]) {
      const Vcd::Variable& variable =
          vcd.find(top + "." + hot["block"].get<std::string>(), hot["register"]);
      EXPECT_EQ(hot["toggles"], toggles_of(variable));
      EXPECT_EQ(hot["toggles"], *count++);
      EXPECT_EQ(hot["bits"], variable.width);
    }
  }

  /// The first clock with the highest total in toggles.csv.
  std::size_t busiest_clock() const {
    const std::vector<std::string> lines = split(trimmed(read("toggles.csv")), '\n');
    std::vector<int> totals;
    for (std::size_t row = 1; row < lines.size(); ++row)
      totals.push_back(std::stoi(lines[row].substr(lines[row].rfind(',') + 1)));
    return std::max_element(totals.begin(), totals.end()) - totals.begin();
  }
};

using HotSpotsSlow = HotSpots;

TEST_F(HotSpots, AgreeWithTheWaveformAndTheCsv) {
  for (const std::string core : {"parallel", "sdf --size 32", "prime --size 7"}) {
    SCOPED_TRACE(core);
    const Json toggles = run(core + " --engine fast --frames 4 --output-stalls 0.2 --hot 20 " +
                             "--vcd run.vcd --toggles toggles.csv")["toggles"];
    expect_hot_as_in_the_waveform(toggles, "fast");
    EXPECT_EQ(toggles["peak_clock"], busiest_clock());
  }
}

TEST_F(HotSpotsSlow, AreTheSameInSlices) {
  std::set<std::size_t> chunks;
  for (const char* seed : {"1", "2", "3", "4"}) {
    const std::string long_run =
        std::string("parallel --engine fast --frames 9000 --hot 9 --seed ") + seed;
    const Json sliced = run(long_run + " --threads 3");
    EXPECT_GT(sliced["speed"]["slices"], 2);
    EXPECT_EQ(sliced["toggles"], run(long_run + " --toggles toggles.csv")["toggles"]);
    EXPECT_EQ(sliced["toggles"]["peak_clock"], busiest_clock());
    chunks.insert(busiest_clock() / 8 / 2048);
  }
  EXPECT_GT(chunks.size(), 1U);
}

TEST_F(HotSpots, TheSummarysWindowHoldsThePeak) {
  const std::string command = "run parallel --engine fast --frames 9 ";
  const Json toggles = report(command)["toggles"];
  EXPECT_EQ(toggles["hot"], nullptr);
  const std::string summary = fftsim(command + "--hot 1").output;
  EXPECT_THAT(summary, testing::ContainsRegex("hot +[0-9,]+ in [a-z_0-9]+, [a-z_]+_q"));
  const std::size_t start = summary.find("--vcd");
  fftsim(command + summary.substr(start, summary.find('\n', start) - start) + " --trace-memories");

  const std::uint64_t edge = (toggles["peak_clock"].get<std::uint64_t>() + 1) * 10000;
  int changes = 0;
  const Vcd vcd(read("out.vcd"));
  for (const auto& [code, variable] : vcd.variables) {
    for (std::size_t bit = 0; variable.scope != "fast" && bit < variable.width; ++bit)
      changes += variable.at(edge)[bit] != variable.at(edge - 1)[bit];
  }
  EXPECT_EQ(toggles["peak"], changes);
  expect_refusal(command + "--hot 3 --no-toggles", "not both");
  expect_refusal("run parallel --engine golden --hot 3", "has no clocks");
}

}  // namespace
}  // namespace fftsim::tb
