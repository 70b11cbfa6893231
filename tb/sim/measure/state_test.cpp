// The meters that read register lists.
#include <gmock/gmock.h>

#include <array>

#include "sim/measure/lockstep.h"
#include "sim/measure/toggles/toggle_meter.h"

namespace fftsim {
namespace {

struct Block {
  std::int32_t word = 0;
  bool flag = false;
  std::uint8_t unlisted = 0;
  Int128 product = 0;
  std::array<Complex<std::int32_t>, 4> cells = {};
  std::uint32_t written = 0;

  void list_registers(RegisterList& list) const {
    list.registers.push_back({"word_q", {&word, 4, 5}, true});
    list.add("flag_q", flag);
    list.add("product_q", product, 70);
    list.memories.push_back({"cells_q", 4, {cells.data(), 4, 3}, 2, 8, &written});
  }
};

TEST(ToggleMeter, CountsListedBitsOnlyOnEachUnitThatThereIs) {
  for (const auto unit : {simd::kPlain, simd::kAvx2, simd::kAvx512}) {
    if (unit > simd::best_unit()) break;
    Block block;
    block.word = 1;
    ToggleMeter meter({state_of("block", block)}, unit);
    meter.start();
    block = {-1, true, 0xff, -1, {{{}, {}, {-1, 2}}}, 2};
    meter.after_edge(0);
    block.flag = false;
    meter.after_edge(1);

    const Toggles toggles = meter.result();
    EXPECT_THAT(meter.column_names(), testing::ElementsAre("block", "block.ram"));
    EXPECT_EQ(toggles.columns[0].total, 4U + 1 + 70 + 1);
    EXPECT_EQ(toggles.columns[1].total, 3U + 1);
    EXPECT_EQ(toggles.peak, 4U + 1 + 70 + 4);
  }
}

template <class Spoil>
std::string first_difference(const Spoil& spoil) {
  Block left;
  Block right;
  const Probe expected = {"", {state_of("block", left)}, {}};
  Probe actual = {"", {state_of("block", right)}, {}};
  Lockstep lockstep(expected, actual, 2);
  spoil(right, actual.pins);
  lockstep.after_edge(7);
  const MismatchLog& log = lockstep.finish();
  return log.first ? log.first->signal + "=" + std::to_string(static_cast<int>(log.first->actual))
                   : "";
}

TEST(Lockstep, SeesRegistersMemoriesAndPortsButNoUnlistedBit) {
  EXPECT_EQ(first_difference([](Block& b, OutputPins&) { b.word = 32, b.unlisted = 1; }), "");
  EXPECT_EQ(first_difference([](Block& b, OutputPins&) { b.word = -3; }), "word_q=-3");
  EXPECT_EQ(first_difference([](Block& b, OutputPins&) { b.product = Int128{1} << 69; }),
            "product_q=0");
  EXPECT_EQ(first_difference([](Block& b, OutputPins&) { b.cells[b.written = 1].im = 1; }),
            "cells_q[1]=8");
  EXPECT_EQ(first_difference([](Block& b, OutputPins&) { b.cells[3].re = 1; }), "cells_q[3]=1")
      << "in full at the end";
  EXPECT_EQ(first_difference([](Block&, OutputPins& pins) { pins.last = true; }), "m_axis_tlast=1");
  EXPECT_EQ(first_difference([](Block&, OutputPins& pins) { pins.bins[1].re = 9; }),
            "m_axis_tdata.re[1]=9");
}

}  // namespace
}  // namespace fftsim
