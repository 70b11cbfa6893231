#include "models/systemc/sdf/delay_stage.h"

#include <gmock/gmock.h>

#include "models/systemc/sdf/rotator.h"
#include "models/systemc/sdf/twiddle_rom.h"

namespace fftsim::sdf {
namespace {

TEST(SdfModules, AStageAloneSendsItsSumsAndThenItsTurnedDifferences) {
  using Lane = WideLanes<1>;
  // The first stage of the last pair has a delay of 2.
  modules::DelayStage<> stage("first", default_config(16), /*pair=*/2, /*is_first=*/true);
  sc_core::sc_clock clock("clock", 10, sc_core::SC_NS);
  sc_core::sc_signal<bool> reset_n("reset_n"), enable("enable", true);
  sc_core::sc_signal<std::uint32_t> group_bits("group_bits", 4);
  sc_core::sc_signal<TaggedBeat<Lane>> in("in"), out("out");
  stage.clk_i(clock), stage.rst_ni(reset_n), stage.enable_i(enable);
  stage.beat_i(in), stage.group_bits_i(group_bits), stage.beat_o(out);

  sc_core::sc_start(5, sc_core::SC_NS);
  reset_n = true;
  std::vector<std::pair<std::int64_t, std::int64_t>> results;
  for (const int x : {1, 20, 300, 4000, 0, 0, 0}) {
    in.write({{{Lane::all(x), {}}, x != 0}});
    sc_core::sc_start(10, sc_core::SC_NS);
    if (out.read().valid) results.emplace_back(out.read().data.re[0], out.read().data.im[0]);
  }
  using testing::Pair;
  EXPECT_THAT(results,
              testing::ElementsAre(Pair(301, 0), Pair(4020, 0), Pair(-299, 0), Pair(0, 3980)));
}

TEST(SdfModules, ABlockThatTheCoreLacksIsRefused) {
  const Config config = default_config(32);
  EXPECT_THROW(modules::DelayStage<>("first", config, 1, true), ConfigError);
  EXPECT_THROW(modules::Rotator<>("rotator", config, 3), ConfigError);
  EXPECT_THROW(modules::TwiddleRom<WideLanes<2>>("rom", config, 1), ConfigError);
}

}  // namespace
}  // namespace fftsim::sdf
