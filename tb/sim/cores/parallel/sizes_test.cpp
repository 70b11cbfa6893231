// Every size and lane count, orders, and the sequential output.
#include <fmt/format.h>

#include <algorithm>

#include "tb/support/core_checks.h"
#include "tb/support/vcd.h"

namespace fftsim::tb {
namespace {

using ParallelSizes = CoreTest;

class ParallelSizesSlow : public CoreTest, public testing::WithParamInterface<int> {};

TEST_P(ParallelSizesSlow, EverySizeMeetsItsAccuracyLatencyAndRate) {
  const int lanes = GetParam();
  for (int size = std::max(16, 2 * lanes); size <= 65536; size *= 2) {
    for (const char* options : {"", "--twiddles mirrored --order paired", "--inverse"}) {
      const std::string arguments =
          fmt::format("parallel --engine fast --no-toggles --size {} --lanes {} --frames {} {}",
                      size, lanes, std::max(2, 32768 / size), options);
      SCOPED_TRACE(arguments);
      const Json json = run(arguments);
      const int groups = size / lanes;
      const int stages = static_cast<int>(json["words"].size() + 1) / 2;
      EXPECT_GT(json["accuracy"]["sqnr_db"], json["accuracy"]["ideal_sqnr_db"].get<double>() - 0.3);
      EXPECT_EQ(json["latency"]["frame_interval"], groups);
      EXPECT_LE(json["latency"]["first_out"], 2 * groups + 8 * stages);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Lanes, ParallelSizesSlow, testing::Values(2, 4, 8, 16));

TEST_F(ParallelSizes, OnlyTheFirstAndTheLastReorderSpanAFrame) {
  const Json json = run("parallel --engine fast --size 1024 --frames 1");
  const Json& blocks = json["storage"]["blocks"];
  EXPECT_EQ(blocks["reorder1"]["memory_bits"], 1024 * 32);
  EXPECT_EQ(blocks["reorder2"]["memory_bits"], 128 * 38);
  EXPECT_EQ(blocks["reorder3"]["memory_bits"], 16 * 38);
  EXPECT_EQ(blocks["reorder4"]["memory_bits"], 2 * 1024 * 38);
  EXPECT_LE(json["latency"]["first_out"], 288);
}

TEST_F(ParallelSizes, OutputValuesAreTheSameForEveryOrder) {
  for (const std::string core :
       {"parallel --engine fast --frames 3 ",
        "parallel --engine fast --frames 2 --size 128 --lanes 16 --twiddles mirrored "}) {
    const Bins natural = output_of(core + "--order natural");
    for (const char* options : {"--order paired", "--order best", "--order 0,7,2,5,3,4,1,6",
                                "--sequential-output", "--reconfigure 1:paired"}) {
      EXPECT_EQ(output_of(core + options), natural) << options;
    }
  }
}

TEST_F(ParallelSizes, TheReportSaysWhetherTheOrderIsPaired) {
  EXPECT_EQ(run("parallel --engine fast --frames 1")["config"]["paired"], true);
  EXPECT_EQ(run("parallel --engine fast --frames 1 --order 0,7,2,5,3,4,1,6")["config"]["paired"],
            false);
}

TEST_F(ParallelSizes, TheSequencersMemoryAndLatencyAreReported) {
  const Json json = run("parallel --engine fast --frames 3 --sequential-output");
  EXPECT_EQ(json["latency"]["first_out"], 27 + 9);
  EXPECT_EQ(json["latency"]["blocks"]["sequencer"], 9);
  EXPECT_EQ(json["storage"]["blocks"]["sequencer"]["memory_bits"], 2 * 64 * 32);
}

/// The bin in lane 0 of each beat that leaves, by clock.
std::map<std::uint64_t, int> beats_at_port(const Vcd& vcd, const std::string& top) {
  std::map<std::uint64_t, int> beats;
  for (std::uint64_t time = 0; time < vcd.last_time; time += 10000) {
    if (vcd.find(top, "m_axis_tvalid").at(time) == "0" ||
        vcd.find(top, "m_axis_tready").at(time) == "0")
      continue;
    beats[time / 10000] = std::stoi(vcd.find(top, "m_axis_tuser").at(time).substr(1), nullptr, 2);
  }
  return beats;
}

std::vector<int> indices_at_port(const Vcd& vcd, const std::string& top) {
  std::vector<int> indices;
  for (const auto& [clock, index] : beats_at_port(vcd, top)) indices.push_back(index);
  return indices;
}

TEST_F(ParallelSizes, InAPairedOrderConjugateBinsLeaveTheRtlAClockApart) {
  run("parallel --engine rtl --frames 1 --vcd run.vcd");
  std::map<int, int> clock_of;
  for (const auto& [clock, group] : beats_at_port(Vcd(read("run.vcd")), "rtl")) {
    for (int lane = 0; lane < 8; ++lane) clock_of[group + 8 * lane] = static_cast<int>(clock);
  }
  for (int k = 0; k < 64; ++k) EXPECT_NEAR(clock_of.at(k), clock_of.at((64 - k) % 64), 1) << k;
}

TEST_F(ParallelSizes, SequentialOutputCountsUpAtThePort) {
  run("parallel --engine fast --frames 1 --sequential-output --vcd run.vcd");
  EXPECT_THAT(indices_at_port(Vcd(read("run.vcd")), "fast"),
              ElementsAre(0, 8, 16, 24, 32, 40, 48, 56));
}

TEST_F(ParallelSizes, ANewOrderAppliesFromItsFrameWhileEarlierOnesAreInFlight) {
  for (const char* traffic : {"", "--input-gaps 0.3 --output-stalls 0.5"}) {
    const Json json = run(std::string("parallel --frames 5 --vcd run.vcd --reconfigure 2:natural "
                                      "--reconfigure 3:7,6,5,4,3,2,1,0 ") +
                          traffic);
    EXPECT_EQ(json["mismatches"]["lockstep"], 0);
    const Vcd vcd(read("run.vcd"));
    EXPECT_THAT(
        indices_at_port(vcd, "rtl"),
        testing::ElementsAreArray({3, 5, 1, 7, 0, 2, 6, 4, 3, 5, 1, 7, 0, 2, 6, 4, 0, 1, 2, 3,
                                   4, 5, 6, 7, 7, 6, 5, 4, 3, 2, 1, 0, 7, 6, 5, 4, 3, 2, 1, 0}));
    const std::uint64_t first_commit =
        std::next(vcd.find("rtl", "cfg_commit").values.begin())->first;
    EXPECT_NE(vcd.find("rtl.address_generator", "in_flight_q").at(first_commit), "000");
  }
}

TEST_F(ParallelSizes, WhatCannotWorkIsRefusedWithTheNearestThatCan) {
  expect_refusal(
      "run parallel --size 100",
      "--size: 100 is not a power of two from 16 to 65536; the nearest that works is 128");
  expect_refusal("run parallel --size 96", "64 or 128");
  expect_refusal("run parallel --size 8", "works is 16");
  expect_refusal("run parallel --size 8 --lanes 16", "works is 32");
  expect_refusal("run parallel --size 131072", "works is 65536");
  expect_refusal("run parallel --lanes 7", "--lanes: 7 is not 2, 4, 8 or 16; the nearest is 8");
  expect_refusal("run parallel --size 16 --lanes 16", "use 8 lanes or 32 points");
  expect_refusal("run parallel --size 128 --order patent", "use paired or best");
  expect_refusal("run parallel --order 0,1,2", "there are 8 groups, not 3");
  expect_refusal("run parallel --order 0,1,2,3,4,5,6,6",
                 "group 6 is repeated and group 7 is missing");
  expect_refusal("run parallel --size 16384 --order best",
                 "--order: the search covers up to 1024 groups");
  expect_refusal("run parallel --scaling 1,2,3", "has 2 stages");
  expect_refusal("run parallel --reconfigure 3:0,1", "--reconfigure: there are 8 groups");
  expect_refusal("run parallel --reconfigure natural", "FRAME:ORDER");
}

}  // namespace
}  // namespace fftsim::tb
