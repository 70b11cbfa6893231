// The meters that read register lists.
#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <functional>
#include <stdexcept>

#include "sim/base/random.h"
#include "sim/measure/toggles/toggle_meter.h"
#include "sim/measure/trailing_lockstep.h"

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
    ToggleMeter meter({state_of("block", block)}, /*hot_count=*/0, unit);
    meter.start();
    block = {-1, true, 0xff, -1, {{{}, {}, {-1, 2}}}, 2};
    meter.after_edge(0);
    block.flag = false;
    meter.after_edge(1);

    const Toggles toggles = meter.result(meter.tally());
    EXPECT_THAT(meter.column_names(), testing::ElementsAre("block", "block.ram"));
    EXPECT_EQ(toggles.columns[0].total, 4U + 1 + 70 + 1);
    EXPECT_EQ(toggles.columns[1].total, 3U + 1);
    EXPECT_EQ(toggles.peak, 4U + 1 + 70 + 4);
  }
}

/// Blocks whose registers lie at random in one piece of memory, each with four banks of a RAM.
class Scattered {
 public:
  explicit Scattered(std::uint64_t seed) : random_(seed, Random::kSignal) {
    const std::uint64_t most_gap = std::uint64_t{1} << seed % 9;
    std::size_t at = 0;
    for (std::size_t b = 0; b < kBlocks; ++b) {
      RegisterList& list = blocks.emplace_back().list;
      for (std::uint64_t left = random_.below(40); left > 0; --left) {
        const int bytes = 1 << random_.below(5);
        at += random_.below(most_gap);
        const int width = 1 + static_cast<int>(random_.below(std::uint64_t{8} * bytes));
        list.registers.push_back({"r" + std::to_string(left), {&bytes_.at(at), bytes, width}});
        at += bytes;
      }
      const bool shares_address = random_.below(2) == 0;
      for (std::size_t bank = 0; bank < kBanks; ++bank) {
        const Field first = {&cells_[b][bank], 4, 5 + static_cast<int>(b)};
        list.memories.push_back({"cells_q", kRows, first, 2, kBanks * sizeof(Sample),
                                 &written_[b][shares_address ? 0 : bank]});
      }
    }
  }

  /// Returns the toggles of each column, from what the lists say before and after.
  std::vector<std::uint64_t> edge() {
    const std::vector<std::vector<Uint128>> before = values();
    for (std::uint8_t& byte : bytes_) byte = random_.next();
    for (std::size_t b = 0; b < kBlocks; ++b) {
      for (std::uint32_t& address : written_[b]) address = random_.below(kRows);
      for (std::size_t bank = 0; bank < kBanks; ++bank)
        cells_[b][*blocks[b].list.memories[bank].written * kBanks + bank] =
            random_.pair_below(1ULL << 32);
    }
    std::vector<std::uint64_t> toggles;
    for (const std::vector<Uint128>& column : values()) {
      std::uint64_t count = 0;
      for (std::size_t i = 0; i < column.size(); ++i) {
        for (Uint128 bits = column[i] ^ before[toggles.size()][i]; bits != 0; bits &= bits - 1)
          ++count;
      }
      toggles.push_back(count);
    }
    return toggles;
  }

  std::vector<BlockState> blocks;

 private:
  static constexpr std::size_t kBlocks = 3;
  static constexpr std::size_t kBanks = 4;
  static constexpr std::size_t kRows = 4;

  std::vector<std::vector<Uint128>> values() const {
    std::vector<std::vector<Uint128>> columns(2 * kBlocks);
    for (std::size_t b = 0; b < kBlocks; ++b) {
      for (const Register& entry : blocks[b].list.registers)
        columns[b].push_back(entry.field.read());
      for (const Memory& memory : blocks[b].list.memories) {
        for (std::size_t row = 0; row < kRows; ++row)
          columns[kBlocks + b].push_back(memory.read(row));
      }
    }
    return columns;
  }

  Random random_;
  std::vector<std::uint8_t> bytes_ = std::vector<std::uint8_t>(kBlocks * 40 * (256 + 16));
  std::array<std::array<Sample, kRows * kBanks>, kBlocks> cells_ = {};
  std::array<std::array<std::uint32_t, kBanks>, kBlocks> written_ = {};
};

TEST(ToggleMeter, CountsAnyLayoutAsABitByBitCountDoesWheneverItIsRead) {
  for (std::uint64_t seed = 0; seed < 27; ++seed) {
    Scattered state(seed);
    ToggleMeter meter(state.blocks, /*hot_count=*/0,
                      std::min(static_cast<simd::Unit>(seed / 9), simd::best_unit()));
    meter.start();
    std::vector<std::uint64_t> expected(2 * state.blocks.size());
    ToggleTally::Peak peak;
    for (std::uint64_t clock = 0; clock < 21; ++clock) {
      const std::vector<std::uint64_t> toggles = state.edge();
      meter.after_edge(clock);
      std::uint64_t sum = 0;
      for (std::size_t i = 0; i < toggles.size(); ++i) {
        expected[i] += toggles[i];
        sum += toggles[i];
      }
      if (sum > peak.toggles) peak = {sum, clock};
      if (clock != seed % 9 && clock != 20) continue;
      const ToggleTally tally = meter.tally();
      EXPECT_EQ(tally.columns, expected) << seed;
      EXPECT_EQ(tally.peak.toggles, peak.toggles) << seed;
      EXPECT_EQ(tally.peak.clock, peak.clock) << seed;
    }
  }
}

/// A `Block` that does as it is told on each edge.
class Puppet : public SteppedModel {
 public:
  using Move = std::function<void(Block&, OutputPins&, int edge)>;

  explicit Puppet(Move move) : move_(std::move(move)) {
    probe_.blocks = {state_of("block", block_)};
  }

  void edge(const InputPins& pins) override {
    block_.product += pins.samples[1].im;
    block_.cells[block_.written = edges_ % 2 * 2].re = edges_;
    move_(block_, probe_.pins, edges_++);
  }

 private:
  Block block_;
  Move move_;
  int edges_ = 0;
};

constexpr int kPuppetEdges = 7000;  // several times the tapes of a TrailingLockstep

/// Of a puppet that moves so, beside one that does not.
MismatchLog lockstep_log(const Puppet::Move& move, bool trails) {
  Puppet left([](Block&, OutputPins&, int) {});
  Puppet right(move);
  Lockstep beside(left.probe(), right.probe(), 2);
  TrailingLockstep behind(left.probe(), right, 2);
  for (int edge = 0; edge < kPuppetEdges; ++edge) {
    const std::array<Sample, 2> samples = {{{}, {0, edge}}};
    InputPins pins;
    pins.samples = samples.data();
    left.edge(pins);
    trails ? behind.edge(pins) : right.edge(pins);
    trails ? behind.after_edge(edge) : beside.after_edge(edge);
  }
  return trails ? behind.finish() : beside.finish();
}

/// Spoils the state at a late edge, which a lockstep of either kind must find alike.
template <class Spoil>
std::string first_difference(const Spoil& spoil) {
  const auto move = [&](Block& block, OutputPins& pins, int edge) {
    if (edge == kPuppetEdges - 3) spoil(block, pins);
  };
  const auto text = [](const MismatchLog& log) {
    return log.first ? log.first->signal + "=" + std::to_string(static_cast<int>(log.first->actual))
                     : "";
  };
  const MismatchLog beside = lockstep_log(move, false);
  const MismatchLog behind = lockstep_log(move, true);
  EXPECT_EQ(text(behind), text(beside));
  EXPECT_EQ(behind.count, beside.count);
  if (beside.first && behind.first) {
    EXPECT_EQ(behind.first->clock, beside.first->clock);
  }
  return text(beside);
}

TEST(Lockstep, WhatATrailingModelThrowsComesOutEarlyOrLate) {
  for (const int at : {5, kPuppetEdges - 1}) {
    const auto move = [at](Block&, OutputPins&, int edge) {
      if (edge >= at) throw std::runtime_error(std::to_string(edge));
    };
    EXPECT_THAT([&] { lockstep_log(move, true); },
                testing::ThrowsMessage<std::runtime_error>(testing::StrEq(std::to_string(at))));
  }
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
