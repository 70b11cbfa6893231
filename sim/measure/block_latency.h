#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/engines/model.h"
#include "sim/engines/testbench.h"

namespace fftsim {

/// Times the first beat of each frame as it passes from block to block, by their valid flags.
class BlockLatencyMeter : public Observer {
 public:
  /// Later frames are not timed, to keep long runs fast.
  static constexpr std::uint64_t kFrames = 1000;

  BlockLatencyMeter(const Probe& probe, const InputPins& inputs, const StreamFormat& format);

  void start() override { before_edge(0); }
  void after_edge(std::uint64_t clock) override { before_edge(clock + 1); }
  bool is_done() const override { return points_.back().frames == kFrames; }

  /// The mean clocks that each block on the data's path adds.
  std::map<std::string, double> result() const;

 private:
  struct Flag {
    Field field;
    int bit = 0;

    bool is_set() const { return (field.read() >> bit & 1) != 0; }
  };

  /// The core's input, or the output of a block.
  struct Point {
    std::string block;
    std::uint64_t frame_beats = 0;
    std::optional<Flag> valid = {};
    std::uint64_t beats = 0;
    std::uint64_t frames = 0;
    std::uint64_t clock_sum = 0;

    void transfer(std::uint64_t clock);
  };

  void before_edge(std::uint64_t clock);

  const OutputPins& outputs_;
  const InputPins& inputs_;
  std::vector<Point> points_;
  std::optional<Flag> stall_;
};

}  // namespace fftsim
