#include <gmock/gmock.h>

#include <vector>

#include "models/blocks/parallel/datapath.h"

namespace fftsim::parallel {
namespace {

using Lanes = WideLanes<4>;
using Rows = std::vector<std::vector<int>>;
using testing::ElementsAre;

/// Lane i of step s holds 10 s + i.
Beat<Lanes> numbered_beat(int step, bool valid = true) {
  return {{Lanes::generate([&](int lane) { return 10 * step + lane; }), {}}, valid, false};
}

void collect(const Beat<Lanes>& beat, Rows& rows) {
  if (!beat.valid) return;
  rows.emplace_back();
  for (int lane = 0; lane < 4; ++lane) rows.back().push_back(static_cast<int>(beat.data.re[lane]));
}

TEST(Reorder, TransposesSpansBackToBackInOneSpanOfMemory) {
  Reorder<Lanes> reorder({8, 2, 2}, 3);
  Rows rows;
  for (int step = 0; step < 13; ++step) {
    reorder.tick(true, numbered_beat(step, step < 8));
    collect(std::get<0>(reorder.outputs()), rows);
  }
  EXPECT_EQ(rows, (Rows{{0, 10, 20, 30},
                        {1, 11, 21, 31},
                        {2, 12, 22, 32},
                        {3, 13, 23, 33},
                        {40, 50, 60, 70},
                        {41, 51, 61, 71},
                        {42, 52, 62, 72},
                        {43, 53, 63, 73}}));
  EXPECT_EQ(state_of("", reorder).list.memory_bits(), 4U * 4 * 2 * 8);
}

Rows through_frame_reorder(PermutedSide side) {
  const std::vector<std::uint32_t> order = {2, 0, 3, 1};
  FrameReorder<Lanes> reorder({8, 2, 2}, side, BitWiring::straight(2));
  Rows rows;
  for (int step = 0; step < 8; ++step) {
    reorder.tick(true, numbered_beat(step, step < 4), order[step % 4]);
    collect(std::get<0>(reorder.outputs()), rows);
  }
  return rows;
}

TEST(FrameReorder, PermutesOnItsReadSide) {
  EXPECT_EQ(through_frame_reorder(PermutedSide::kReads),
            (Rows{{2, 12, 22, 32}, {0, 10, 20, 30}, {3, 13, 23, 33}, {1, 11, 21, 31}}));
}

TEST(FrameReorder, PermutesOnItsWriteSide) {
  EXPECT_EQ(through_frame_reorder(PermutedSide::kWrites),
            (Rows{{10, 30, 0, 20}, {11, 31, 1, 21}, {12, 32, 2, 22}, {13, 33, 3, 23}}));
}

TEST(InputPort, PulsesForAnEarlyAndForAMissingTlast) {
  InputPort<Lanes> port(3);
  std::vector<bool> errors;
  for (const bool last : {false, false, true, true, false, false}) {
    port.tick(true, numbered_beat(0), last);
    errors.push_back(std::get<1>(port.outputs()));
  }
  EXPECT_THAT(errors, ElementsAre(false, false, false, true, false, true));
}

TEST(OutputPort, SkidsTheBeatThatIsUnderWayWhenTheSinkStalls) {
  OutputPort<Lanes> port(8, 4, true);
  port.tick(numbered_beat(0), 0, false);
  EXPECT_TRUE(std::get<2>(port.outputs()));
  port.tick(numbered_beat(1), 0, false);
  EXPECT_FALSE(std::get<2>(port.outputs()));
  Rows rows;
  for (const bool valid : {true, true, false}) {
    collect(std::get<0>(port.outputs()), rows);
    port.tick(numbered_beat(2, valid), 0, true);
  }
  EXPECT_EQ(rows, (Rows{{0, 1, 2, 3}, {10, 11, 12, 13}, {20, 21, 22, 23}}));
}

TEST(AddressGenerator, KeepsTheOrderOfAStartedFrameAndForgetsTheTableOnReset) {
  AddressGenerator generator({0, 1, 2, 3});
  const auto read_frame = [&] {
    std::vector<std::uint32_t> groups;
    for (int step = 0; step < 4; ++step) {
      groups.push_back(std::get<0>(generator.outputs()));
      generator.tick(true, true, false, {});
    }
    return groups;
  };
  generator.tick(true, false, true, {});
  for (std::uint32_t step = 0; step < 4; ++step)
    generator.tick(true, false, false, {3 - step, step, true, step == 3});
  EXPECT_FALSE(std::get<1>(generator.outputs()));
  generator.tick(true, false, true, {1, 0, true, false});  // refused, since it is not ready

  EXPECT_THAT(read_frame(), ElementsAre(0, 1, 2, 3));
  EXPECT_TRUE(std::get<1>(generator.outputs()));
  EXPECT_THAT(read_frame(), ElementsAre(3, 2, 1, 0));
  generator.reset();
  generator.tick(true, false, true, {});
  EXPECT_THAT(read_frame(), ElementsAre(0, 1, 2, 3));
}

TEST(TwiddleRom, MirroredRowsDifferOnlyInTheSignOfTheSine) {
  TwiddleRom<Lanes> rom({4, 8, false, true}, 2, BitWiring::straight(2));
  rom.tick(true, true, 1);
  const ComplexLanes<Lanes> row = rom.outputs();
  rom.tick(true, true, 3);
  EXPECT_EQ(row.re[2], 45) << "64 cos(45 degrees)";
  EXPECT_EQ(row.im[2], 0x80 + 45);
  EXPECT_TRUE(rom.outputs().re == row.re);
  EXPECT_EQ(rom.outputs().im[2], 45);
}

TEST(Datapath, RefusesALaneTypeThatDoesNotSuit) {
  EXPECT_THROW(Datapath<Lanes>{Config{}}, ConfigError);
}

}  // namespace
}  // namespace fftsim::parallel
